#include <functional>

void use(int);

struct ByReference {
  int count;
  explicit ByReference(int& count) : count(count) { count = 0; }
};
struct ThroughPointer {
  int* count;
  explicit ThroughPointer(int* count) : count(count) { *count = 0; }
};
struct StoredLater {
  int level;
  explicit StoredLater(int level) {
    if (level > 10) level = 10;
    this->level = level;
  }
};
struct Captured {
  int level = 0;
  std::function<int()> read;
  explicit Captured(int level) {
    level = level * 2;
    read = [level] { return level; };
  }
};
struct Loops {
  int i = 0;
  int left = 0;
  explicit Loops(int left) {
    for (int i = 0; i < 3; ++i) use(0);
    while (left > 0) left -= 1;
  }
};
struct LocalIsRead {
  int total = 0;
  LocalIsRead() {
    int total = 4;
    use(total);
  }
};
