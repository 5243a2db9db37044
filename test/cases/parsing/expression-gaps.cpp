#include <cinttypes>
#include <cstdio>
#define no_copy = delete

struct Table {
  explicit Table(int size) : slots(new int*[size]) {}
  Table(const Table&) no_copy;
  int** slots;
  int used;  // expect: uninitialized-member used
};

struct Logged {
  explicit Logged(std::uint64_t id) { std::printf("%" PRIu64, id); }
  int level;  // expect: uninitialized-member level
};

struct Assigned {
  Assigned(const Assigned& other) { operator=(other); }
  Assigned& operator=(const Assigned& other);
  int level;
};
