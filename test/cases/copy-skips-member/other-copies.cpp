#include <string>
#include <utility>

class Swapped {
 public:
  Swapped(const Swapped& other) : name_(other.name_), size_(other.size_), open_(other.open_) {}
  Swapped& operator=(Swapped other) {
    swap(other);
    return *this;
  }
  void swap(Swapped& other) {  // expect: open_
    std::swap(name_, other.name_);
    std::swap(size_, other.size_);
  }

 private:
  std::string name_;
  int size_ = 0;
  bool open_ = false;
};
struct Moved {
  std::string name;
  std::string title;
  Moved& operator=(Moved&& other) noexcept {  // expect: title
    name = std::move(other.name);
    return *this;
  }
};
class Constant {
 public:
  Constant(const Constant& other) : a_(other.a_), b_(other.b_), c_(0) {}  // expect: c_
  Constant& operator=(const Constant& other) {
    a_ = other.a_;
    b_ = other.b_;
    c_ = other.c_;
    return *this;
  }

 private:
  int a_, b_, c_;
};
struct Cloned {
  int width = 0;
  int height = 0;
  int depth = 0;
#ifdef TRACING
  int id = 0;
#endif
  Cloned* clone() const {  // expect: depth, id
    Cloned* copy = new Cloned();
    copy->width = width;
    copy->height = height;
    return copy;
  }
};
class ThroughHelper {
 public:
  ThroughHelper(const ThroughHelper& other) { take(other); }  // expect: height_
  void setHeight(int height) { height_ = height; }

 private:
  void take(const ThroughHelper& other) { width_ = other.width(); }
  int width() const { return width_; }
  int width_ = 0;
  int height_ = 0;
};
