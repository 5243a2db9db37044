#include <cstdio>

struct Options {
  int depth = 1;
};
// The write is to the options' member of the same name.
class Search {
 public:
  explicit Search(Options* options) { options->depth = 4; }
  int limit() const { return depth * 2; }

 private:
  int depth;  // expect: depth
};
// Printing its address sets nothing.
class Session {
 public:
  Session() { std::printf("%p", static_cast<void*>(this)); }
  int next() { return ++turn_; }

 private:
  int turn_;  // expect: turn_
};
