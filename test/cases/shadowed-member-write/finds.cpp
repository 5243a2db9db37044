#include <string>

struct Gauge {
  int max;
  explicit Gauge(int max) : max(max) { max = 3; } // expect: max
};
struct Clamped {
  int level;
  explicit Clamped(int level) : level(level) {
    if (level > 10) level = 10; // expect: level
  }
};
struct Updated {
  int count;
  explicit Updated(int count) : count(count) { count += 1; } // expect: count
};
struct Local {
  int total;
  Local(int a, int b) {
    int total = a + b; // expect: total
  }
};
struct LocalPointer {
  int* data;
  LocalPointer() {
    int* data = new int[4]; // expect: data
  }
};
struct LocalString {
  std::string title;
  LocalString() {
    std::string title = "untitled"; // expect: title
  }
};
struct ConstMember {
  const int max;
  explicit ConstMember(int max) : max(max) { max = 3; } // expect: max
};
