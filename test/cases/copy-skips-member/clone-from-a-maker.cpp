#include <memory>

class Brush {
 public:
  std::unique_ptr<Brush> clone() const { // expect: wet_
    auto copy = std::make_unique<Brush>();
    copy->width_ = width_;
    copy->hairs_ = hairs_;
    return copy;
  }
  void setWet(bool wet) { wet_ = wet; }

 private:
  int width_ = 1, hairs_ = 100;
  bool wet_ = false;
};
