#include <memory>

class Cursor {
 public:
  Cursor(const Cursor& other) : row_(other.row_), column_(other.column_) { Refresh(); }

 private:
  void Refresh() { value_.reset(new int(row_ + column_)); }
  int row_;
  int column_;
  std::shared_ptr<int> value_;
};
