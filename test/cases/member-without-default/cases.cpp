#include <cstdint>

class Reader {
 public:
  Reader() {}
  void open(int size) {
    size_ = size;
    offset_ = 0;
  }
  int left() const { return size_ - offset_; }

 private:
  int size_;  // expect: size_
  int offset_;  // expect: offset_
  int silenced_;  // ctorlint-ignore: uninitialized-member
  char buffer_[64];  // expect: buffer_
  int retries_;  // expect: uninitialized-member retries_

 public:
  void retry() { ++retries_; }
};
struct Aggregate {
  int x;
  int y;
};
