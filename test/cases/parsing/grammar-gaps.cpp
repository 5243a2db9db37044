struct Options {};
struct BracedDefault {
  int a; // expect: uninitialized-member a
  BracedDefault(Options options = {}) {}
};
struct BitFieldDefault {
  unsigned flag : 1 {0};
  int a; // expect: uninitialized-member a
  BitFieldDefault() {}
};
struct MemberPointer {
  int MemberPointer::*field; // expect: uninitialized-member field
  MemberPointer() {}
};
struct UnnamedEnum {
  enum : int { First };
  int a; // expect: uninitialized-member a
  UnnamedEnum() {}
};
struct UnnamedPointer {
  int a; // expect: uninitialized-member a
  UnnamedPointer(int* = nullptr) {}
};
struct TryBlock {
  int a;
  explicit TryBlock(int first) try : a(a) { // expect: self-initialization a
  } catch (...) {
  }
};
struct Literals {
  const char* text = R"x(} " { a = a;)x";
  char brace = '}';
  long big = 1'000;
  int a; // expect: uninitialized-member a
  Literals() {}
};
