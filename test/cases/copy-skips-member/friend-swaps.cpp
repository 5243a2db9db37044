#include <utility>

class Dial {
 public:
  friend void swap(Dial& a, Dial& b) noexcept { // expect: step_
    using std::swap;
    swap(a.low_, b.low_);
    swap(a.high_, b.high_);
  }
  void widen() { high_ += ++step_; }

 private:
  int low_ = 0, high_ = 0, step_ = 0;
};

class Knob {
 public:
  friend void swap(Knob& a, Knob& b);
  void turn() { angle_ += ++clicks_; }

 private:
  int angle_ = 0, clicks_ = 0;
};

void swap(Knob& a, Knob& b) { // expect: clicks_
  std::swap(a.angle_, b.angle_);
}

class Lever {
 public:
  friend void swap(Lever& a, Lever& b) { a.swap(b); }
  void swap(Lever& other) { std::swap(pull_, other.pull_); }

 private:
  int pull_ = 0;
};
