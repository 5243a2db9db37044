#include <atomic>

enum Level { Low, High };

struct Narrowing {
  int id;
  unsigned limit; // expect: limit
  Narrowing() : id(0), limit(-1) {}
  explicit Narrowing(int id) : id{id} {}
};
struct Enumerator {
  Level level; // expect: level
  Enumerator() : level(High) {}
  explicit Enumerator(int) {}
};
struct LocalConstant {
  Level level; // expect: level
  LocalConstant() {
    const Level start = High;
    level = start;
  }
  explicit LocalConstant(int) {}
};
struct TemplateArgument {
  Level level; // expect: level
  template <Level Start>
  TemplateArgument() : level(Start) {}
  explicit TemplateArgument(int) {}
};
struct Atomic {
  std::atomic<int> hits; // expect: hits
  Atomic() {}
};
struct TwoLeave {
  int count; // expect: count
  TwoLeave() {}
  explicit TwoLeave(char) {}
};
struct Outer {
  struct Inner {
    Inner();
    Level level; // expect: level
  };
};
Outer::Inner::Inner() {}
template <typename T>
struct Queue {
  Queue();
  int head; // expect: head
};
template <typename T>
Queue<T>::Queue() {}
