#include <cstring>
#include <string>

struct Slot {
  int id;
  std::string name;
};
struct Table {
  Slot slots[4];
  Table() { std::memset(slots, 0, sizeof(slots)); }  // expect: slots
};
struct Drawn {
  int color;
  Drawn() { std::memset(this, 0, sizeof(*this)); }  // expect: Drawn
  virtual void draw();
};
struct PointerSize {
  int a, b, c;
  PointerSize() { std::memset(this, 0, sizeof(this)); }  // expect: PointerSize
};
struct Elements {
  int counts[8];
  char text[8];
  Elements() {
    std::memset(counts, 0, 8);  // expect: counts
    std::memset(text, 0, 8);
  }
};
struct Whole {
  char tag = 0;
  char bytes[8];
  Whole() { std::memset(bytes, 0, sizeof(Whole)); }  // expect: bytes
};
struct Plain {
  int a, b;
  Plain() { std::memset(this, 0, sizeof(*this)); }
};
