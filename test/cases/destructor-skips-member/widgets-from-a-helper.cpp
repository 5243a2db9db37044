#include <vector>

struct QWidget {
  explicit QWidget(QWidget* parent);
};
struct Row : QWidget {
  using QWidget::QWidget;
};

class Sidebar : public QWidget {
 public:
  Sidebar() : QWidget(nullptr), scratch_(new int[8]) {}
  Sidebar(const Sidebar&) = delete;
  Sidebar& operator=(const Sidebar&) = delete;
  ~Sidebar() { delete[] scratch_; }
  void grow() { rows_.push_back(createRow()); }

 private:
  Row* createRow() { return new Row(this); }
  int* scratch_;
  std::vector<Row*> rows_;
};
