#include <vector>

class Terminal {
 public:
  void feed() { ++depth_; ++marks_; ++extra_; ++row_; ++column_; ++mode_; ++colour_; }
  void clear() {
    depth_ = 0;
    marks_ = 0;
    extra_ = 0;
  }
  void reset() {
    depth_ = marks_ = extra_ = 0;
    row_ = 0;
    column_ = 0;
    mode_ = 0;
    colour_ = 0;
  }

 private:
  int depth_ = 0, marks_ = 0, extra_ = 0, row_ = 0, column_ = 0, mode_ = 0, colour_ = 0;
};
