#pragma once
class Crate {
 public:
  explicit Crate(int width);
  Crate(const Crate& from);
  void deepen(int depth) { depth_ = depth; }
  int volume() const { return width_ * height_ * depth_; }

 private:
  int width_, height_, depth_;  // expect: depth_
};
