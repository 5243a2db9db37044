#include <algorithm>
#include <cstring>
#include <istream>
#include <tuple>

#define RESET() count = 0

void fill(int* out);
void load(int& out);

struct Helper {
  int count;
  Helper() { reset(); }
  void reset() { count = 0; }
};
struct UnseenHelper {
  int count;
  UnseenHelper() { reset(); }
  void reset();
};
struct Delegation {
  int count;
  explicit Delegation(int count) : count(count) {}
  Delegation() : Delegation(1) {}
};
struct Algorithm {
  int count;
  Algorithm() { std::fill_n(&count, 1, 0); }
};
struct Memset {
  int count;
  char* name;
  Memset() { std::memset(this, 0, sizeof(*this)); }
};
struct Stream {
  int x, y;
  explicit Stream(std::istream& in) { in >> x >> y; }
};
struct Tie {
  int x, y;
  Tie() { std::tie(x, y) = std::make_tuple(1, 2); }
};
struct Lambda {
  int count;
  Lambda() {
    [this] { count = 0; }();
  }
};
struct Macro {
  int count;
  Macro() { RESET(); }
};
struct Address {
  int x, y;
  Address() {
    fill(&x);
    load(y);
  }
};
struct EveryPath {
  int level;
  explicit EveryPath(int kind) {
    if (kind == 0) level = 1;
    else if (kind == 1) level = 2;
    else throw kind;
  }
};
union Bits {
  int whole;
  float real;
  Bits() {}
};
struct Variant {
  union {
    int whole;
    float real;
  };
  Variant() : whole(0) {}
};
struct Buffer {
  char bytes[256];
  Buffer() {}
};
struct Aggregate {
  int x;
  int y;
};
struct OnPurpose {
  int scratch;  // left uninitialized for speed
  OnPurpose() {}
};
struct Defaulted {
  int count;
  Defaulted() : count() {}
  Defaulted(const Defaulted&) = default;
  Defaulted(Defaulted&&) = delete;
};
