struct CommaFirst {
  int a, b, c;
  CommaFirst(int a, int b, int c) // expect: b
      : a(a)
      , c(c)
  {}
};
struct CommaFirstAtStart {
  int a, b, c;
  CommaFirstAtStart(int a, int b, int c) // expect: a
      : b(b)
      , c(c)
  {}
};
struct Commented {
  int a, b, c;
  Commented(int a, int b, int c) // expect: c
      : a(a),  // first
        b(b)   // second
  {}
};
struct Tabs {
	int a, b, c;
	Tabs(int a, int b, int c) : // expect: b
		a{a},
		c{c} {
	}
};
struct InBody {
  int a_, b_;
  InBody(int a, int b) { // expect: b
    a_ = a;
  }
};
struct Noexcept {
  int a_;
  explicit Noexcept(int a) noexcept {} // expect: a
};
