#include <memory>

class ThroughHelper {
 public:
  explicit ThroughHelper(int side) {
    area_ = measure();  // expect: side_
    side_ = side;
  }

 private:
  int measure() const { return side_ * side_; }
  int side_;
  int area_;
};
class NullPointer {
 public:
  NullPointer() {
    *count_ = 1;  // expect: count_
    count_ = std::make_unique<int>(0);
  }

 private:
  std::unique_ptr<int> count_;
};
class SetOnOnePath {
 public:
  explicit SetOnOnePath(bool wide) {
    if (wide) width_ = 2;
    if (wide) area_ = width_;
    else area_ = 0;
    width_ = 1;
  }

 private:
  int width_;
  int area_;
};
