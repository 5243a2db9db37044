struct A { int a_; A(int a) : a_(a_) {} };  // ctorlint-ignore
// ctorlint-ignore
struct B { int b_; B(int b) : b_(b_) {} };
struct C { int c_; C(int c) : c_(c_) {} };  // ctorlint-ignore: virtual-call, self-initialization
struct D { int d_; D(int d) : d_(d_) {} };  /* ctorlint-ignore:self-initialization because it is a test */
struct E { int e_; E(int e) : e_(e_) {} };  // ctorlint-ignore: virtual-call
