#include <cstring>
struct Part {
  void Ref() {}
};
struct Name {
  char* text; // expect: text
  explicit Name(const char* from) {
    text = new char[std::strlen(from) + 1];
    std::strcpy(text, from);
  }
};
struct Machine {
  Part* part = new Part; // expect: part
  ~Machine() { delete part; }
};
struct Late {
  int* values = nullptr; // expect: values
  void fill(int count) { values = new int[count]; }
  ~Late() { delete[] values; }
};
struct Counted {
  Part* part;
  Counted() : part(new Part) { part->Ref(); }
};
struct Borrowing {
  Part* part;
  bool owns;
  explicit Borrowing(Part* given) : part(given ? given : new Part), owns(!given) {}
  ~Borrowing() {
    if (owns) delete part;
  }
};
void adopt(Part* part);
struct Adopted {
  Part* part;
  Adopted() : part(new Part) { adopt(part); }
};
