#include <new>
struct Two {
  int* a = nullptr;
  int* b = nullptr;
  Two() : a(new int), b(new int) {} // expect: a
  explicit Two(int n) {
    this->a = new int; // expect: a
    if (n < 0) throw n;
  }
  explicit Two(bool first) {
    if (first) a = new int;
    else b = new int;
  }
  explicit Two(char) : Two(true) {
    a = new int;
    b = new int;
  }
  explicit Two(long) : a(new int), b(new (std::nothrow) int) {}
  explicit Two(float) noexcept : a(new int), b(new int) {}
  explicit Two(double) : a(new int) {
    try {
      b = new int;
    } catch (...) {
      delete a;
      throw;
    }
  }
  ~Two() {
    delete a;
    delete b;
  }
};
