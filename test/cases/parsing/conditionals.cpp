struct SplitList {
  int a, b;
  int c; // expect: uninitialized-member c
  SplitList()
#ifdef WIDE
      : a(1), b(2)
#else
      : a(3), b(4)
#endif
  {}
};
struct SplitHead {
  int size;
#ifdef WIDE
  explicit SplitHead(long size) {
#else
  explicit SplitHead(int size) {
#endif
    size = size; // expect: self-assignment size
  }
};
struct OptionalMember {
  int a;
#ifdef TRACING
  int depth;
#endif
  OptionalMember()
      : a(0)
#ifdef TRACING
      , depth(0)
#endif
  {}
};
struct EntryAfterConditional {
  int a;
#ifdef TRACING
  int depth;
#endif
  int z; // expect: uninitialized-member z
  EntryAfterConditional()
      : a(0)
#ifdef TRACING
      , depth(0)
#endif
  {}
};
struct Disabled {
  int a = 0;
  Disabled() {
#if 0
    a = a;
#endif
  }
};
