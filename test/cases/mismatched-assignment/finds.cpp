#include <string>
#include <utility>
struct Size {
  int width_, height_;
  Size(int width, int height) : width_{height}, height_{height} {} // expect: width_
};
struct Name {
  std::string first, last;
  Name(const std::string& first, const std::string& last) {
    this->first = first;
    this->last = first; // expect: last
  }
};
