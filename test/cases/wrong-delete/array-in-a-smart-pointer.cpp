#include <memory>

class Row {
 public:
  explicit Row(int size) : cells_(new int[size]) {} // expect: cells_

 private:
  std::unique_ptr<int> cells_;
};

class Column {
 public:
  explicit Column(int size) : cells_(new int[size]), shared_(new int[size], std::default_delete<int[]>()) {}

 private:
  std::unique_ptr<int[]> cells_;
  std::shared_ptr<int> shared_;
};
