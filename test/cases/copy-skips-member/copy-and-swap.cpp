#include <utility>

class Pen {
 public:
  Pen() : width_(1), color_(0), dashes_(0) {}
  Pen(const Pen& other) : width_(other.width_), color_(other.color_), dashes_(other.dashes_) {}
  Pen& operator=(const Pen& other) {  // expect: dashes_
    Pen copy(other);
    std::swap(width_, copy.width_);
    std::swap(color_, copy.color_);
    return *this;
  }

 private:
  int width_, color_, dashes_;
};
class Brush {
 public:
  Brush() : width_(1), color_(0) {}
  Brush(const Brush& other) : width_(other.width_), color_(other.color_) {}
  Brush& operator=(Brush other) {  // expect: color_
    std::swap(width_, other.width_);
    return *this;
  }

 private:
  int width_, color_;
};
class Whole {
 public:
  Whole() : width_(1), color_(0) {}
  Whole(const Whole& other) : width_(other.width_), color_(other.color_) {}
  Whole& operator=(const Whole& other) {
    Whole copy = other;
    std::swap(width_, copy.width_);
    std::swap(color_, copy.color_);
    return *this;
  }

 private:
  int width_, color_;
};
// It swaps the contents, and each keeps its settings.
struct Selection {
  int first = 0, last = 0;
  bool sorted = false, wraps = false;
  void Swap(Selection& other) {
    std::swap(first, other.first);
    std::swap(last, other.last);
  }
};
