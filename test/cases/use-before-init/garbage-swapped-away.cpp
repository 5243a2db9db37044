#include <utility>

class Block {
 public:
  Block() : bytes_(new char[8]), uses_(0) {}
  Block(Block&& other) noexcept : uses_(0) { std::swap(bytes_, other.bytes_); }  // expect: bytes_
  ~Block() { delete[] bytes_; }
  int use() { return ++uses_; }

 private:
  char* bytes_;
  int uses_;
};

class Page {
 public:
  Page() : bytes_(new char[8]) {}
  Page(Page&& other) noexcept { swap(other); }  // expect: bytes_
  ~Page() { delete[] bytes_; }
  void swap(Page& other) noexcept { std::swap(bytes_, other.bytes_); }

 private:
  char* bytes_;
};

// The destructor never looks at `size_`, and `bytes_` has a start.
class Sheet {
 public:
  Sheet() : size_(0) {}
  Sheet(Sheet&& other) noexcept {
    std::swap(bytes_, other.bytes_);
    std::swap(size_, other.size_);
  }
  ~Sheet() { delete[] bytes_; }

 private:
  char* bytes_ = nullptr;
  int size_;
};
