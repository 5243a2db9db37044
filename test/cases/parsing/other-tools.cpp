struct Bare { int a; Bare() {} };  // NOLINT

struct Named {
  int a;
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init)
  Named() {}
};

struct Globbed {
  int a;
  Globbed() {}  // NOLINT(readability-*, cppcoreguidelines-*)
};

struct OtherCheck {
  int a;  // expect: uninitialized-member a
  OtherCheck() {}  // NOLINT(google-explicit-constructor)
};

// NOLINTBEGIN(hicpp-member-init)
struct Inside { int a; Inside() {} };
// NOLINTEND(hicpp-member-init)

struct After { int a; After() {} };  // expect: uninitialized-member a

struct Cppcheck {
  int a;
  // cppcheck-suppress uninitMemberVar
  Cppcheck() {}
};

struct CppcheckList {
  int a;
  CppcheckList() {}  // cppcheck-suppress [noExplicitConstructor, uninitMemberVar]
};

struct CppcheckOther {
  int a;  // expect: uninitialized-member a
  // cppcheck-suppress noExplicitConstructor
  CppcheckOther() {}
};
