#include <string>
#include <vector>
struct Buffer {
  std::vector<int> data_;
  int size_;
  explicit Buffer(int size) : size_(size), data_(size_) {} // expect: size_
};
struct Base {
  explicit Base(int id);
};
struct Derived : Base {
  int id_;
  explicit Derived(int id) : Base(id_), id_(id) {} // expect: id_
};
struct Defaults {
  int twice = once * 2; // expect: once
  int once = 1;
};
struct ThroughMethod {
  int area_;
  int side_;
  explicit ThroughMethod(int side) : area_(area()), side_(side) {} // expect: side_
  int area() const { return side_ * side_; }
};
struct Element {
  int first_;
  int all_[2];
  Element() : first_(all_[0]), all_{1, 2} {} // expect: all_
};
template <typename T>
struct Text {
  std::size_t length_;
  std::string text_;
  explicit Text(const std::string& text) : length_{this->text_.size()}, text_{text} {} // expect: text_
};
