#include <cstring>

class Leaks {
 public:
  Leaks() : bytes_(new char[1]), size_(1) {}
  Leaks(const Leaks& other) { take(other); }
  Leaks& operator=(const Leaks& other) {
    if (this != &other) take(other);
    return *this;
  }
  ~Leaks() { delete[] bytes_; }

 private:
  void take(const Leaks& other) {
    bytes_ = new char[other.size_]; // expect: bytes_
    size_ = other.size_;
    std::memcpy(bytes_, other.bytes_, size_);
  }
  char* bytes_;
  int size_;
};

class FreesFirst {
 public:
  FreesFirst() : value_(new int(0)) {}
  FreesFirst(const FreesFirst& other) { take(other); }
  FreesFirst& operator=(const FreesFirst& other) { // expect: value_
    drop();
    take(other);
    return *this;
  }
  ~FreesFirst() { drop(); }

 private:
  void drop() { delete value_; }
  void take(const FreesFirst& other) { value_ = new int(*other.value_); }
  int* value_;
};

class Replaces {
 public:
  Replaces() : value_(new int(0)) {}
  Replaces(const Replaces& other) : value_(new int(*other.value_)) {}
  Replaces& operator=(const Replaces& other) {
    if (this != &other) set(*other.value_);
    return *this;
  }
  void set(int value) {
    delete value_;
    value_ = new int(value);
  }
  ~Replaces() { delete value_; }

 private:
  int* value_;
};
