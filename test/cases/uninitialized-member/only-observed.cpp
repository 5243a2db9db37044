#include <cstdio>
#define emit

struct Printed {
  Printed() { std::printf("%d", count); }
  int count;  // expect: count
};

struct Signalled {
  Signalled() { emit changed(); }
  void changed();
  int count;  // expect: count
};
