// no-compile: a syntax error
struct Broken {
  int a; // expect: uninitialized-member a
  int b = = 2;
  Broken() {}
};
struct BrokenBody {
  int a;
  BrokenBody() { for a in 3 ) ; }
};
struct Good {
  int a; // expect: uninitialized-member a
  Good() {}
};
