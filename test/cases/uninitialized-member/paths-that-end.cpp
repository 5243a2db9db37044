#include <cassert>
#include <stdexcept>

int create();
class Lock {
 public:
  Lock() {
#ifdef HAS_NAMED_LOCKS
    create();
#else
    if (create() > 0) {
      owned_ = true;
      return;
    }
    throw std::runtime_error("no lock");
#endif
  }
  ~Lock() {
#ifndef HAS_NAMED_LOCKS
    if (owned_) create();
#endif
  }

 private:
  bool owned_;
};
class Length {
 public:
  Length() : size_(0) {}
  explicit Length(const char* text) {
#ifdef HAS_SHORTCUT
    if (!text) {
      size_ = 0;
      return;
    }
#endif
    size_ = text[0];
  }
  int size() const { return size_; }

 private:
  int size_;
};
class Mode {
 public:
  explicit Mode(int style) {
    switch (style) {
      case 0:
        strict_ = true;
        break;
      default:
        assert(false);
    }
  }
  bool strict() const { return strict_; }

 private:
  bool strict_;
};
