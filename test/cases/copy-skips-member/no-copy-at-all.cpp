struct Solver {
  struct Options {
    int threads = 1;
    int steps = 9;
  };
};

struct Search {
  struct Options {
    explicit Options(const Solver::Options& general) : threads(general.threads), steps(general.steps) {}
    int threads;
    int steps;
    int depth = 0;
  };
};

void throw_unsupported();

class Device {
 public:
  Device() : size_(0) {}
  Device(const Device&) { throw_unsupported(); }
  int size() const { return size_; }

 private:
  int size_;
};

namespace util {
template <typename T>
T copy(const T& value);
}

struct Counted {};

class Handle : Counted {
 public:
  Handle& operator=(Handle&& other);
  Handle& operator=(const Handle& other) { return operator=(util::copy(other)); }

 private:
  int id_ = 0;
};
