#include <array>

namespace net {
class clock_t {
 public:
  clock_t();
  long now();
};

class Timers {
 public:
  Timers() : next_(0) {}
  long due() { return clock_.now() + next_; }

 private:
  clock_t clock_;
  int next_;
};
}  // namespace net

struct Bytes {
  Bytes(std::array<char, 4>& all);
};
void randomize(Bytes bytes);

class Token {
 public:
  Token() { randomize(secret_); }

 private:
  std::array<char, 4> secret_;
};

class Writer {
 public:
  Writer()
      : depth_(0)
#if CHECKS_SIZES
        , strict_(true)
#endif
  {}
  virtual bool write() {
#if CHECKS_SIZES
    if (strict_) return false;
#endif
    return true;
  }

 protected:
  int depth_;
  bool strict_;
};

class MeshWriter : public Writer {
 public:
  MeshWriter() { depth_ = 1; }
};
