#include <functional>
#include <vector>

enum Kind { Small, Large, Huge };

class OneCase {
 public:
  explicit OneCase(Kind kind) { choose(kind); }
  int limit() const { return limit_; }

 private:
  void choose(Kind kind) {
    switch (kind) {
      case Small: limit_ = 1; break;
      default: break;
    }
  }
  int limit_;  // expect: limit_
};
class FallsThrough {
 public:
  explicit FallsThrough(Kind kind) {
    switch (kind) {
      case Small:
      case Large: wide_ = false;
      case Huge: limit_ = 9;
    }
  }
  int limit() const { return wide_ ? limit_ : 0; }

 private:
  bool wide_;  // expect: wide_
  int limit_;
};
class LoopMayNotRun {
 public:
  explicit LoopMayNotRun(const std::vector<int>& values) {
    for (int value : values) last_ = value;
    do first_ = 0; while (false);
    while (true) {
      count_ = 0;
      break;
    }
  }
  int sum() const { return first_ + last_ + count_; }

 private:
  int first_;
  int last_;  // expect: last_
  int count_;
};
bool parse(const char* text, int* result);
class ShortCircuit {
 public:
  explicit ShortCircuit(const char* text) {
    if (!text || !parse(text, &port_)) port_ = 80;
    if (text && parse(text, &delay_)) return;
  }
  int sum() const { return port_ + delay_; }

 private:
  int port_;
  int delay_;  // expect: delay_
};
class Swallows {
 public:
  explicit Swallows(int (*load)()) {
    try { level_ = load(); } catch (...) {}
  }
  int level() const { return level_; }

 private:
  int level_;  // expect: level_
};
class StoredLambda {
 public:
  StoredLambda() { stop_ = [this] { stopped_ = true; }; }
  bool stopped() const { return stopped_; }

 private:
  std::function<void()> stop_;
  bool stopped_;  // expect: stopped_
};
