#include <vector>

struct Twice {
  int* data = nullptr;
  Twice(const Twice& other) : data(other.data) {}  // expect: data
  ~Twice() { delete data; }
};
struct MoveKeeps {
  int* data = nullptr;
  MoveKeeps(MoveKeeps&& other) noexcept : data(other.data) {}  // expect: data
  ~MoveKeeps() { delete data; }
};
struct Inside {
  char text[8] = {};
  char* cursor;
  Inside() : cursor(text) {}
  Inside(const Inside& other) : cursor(other.cursor) { text[0] = other.text[0]; }  // expect: cursor
};
struct MoveClears {
  int* data = nullptr;
  MoveClears(MoveClears&& other) noexcept : data(other.data) { other.data = nullptr; }
  ~MoveClears() { delete data; }
};
struct Borrowed {
  int* data = nullptr;
  bool owns = true;
  Borrowed(const Borrowed& other) : data(other.data), owns(false) {}
  ~Borrowed() {
    if (owns) delete data;
  }
};
struct Index {
  std::vector<int> values;
  std::vector<int*> chosen;
  Index(const Index& other) : values(other.values), chosen(other.chosen) {}  // expect: chosen
  void choose(int at) { chosen.push_back(&values[at]); }
};
