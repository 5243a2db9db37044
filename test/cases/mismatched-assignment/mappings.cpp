int clamp(int value);

struct Margins {
  int before = 0, after = 0, above = 0;
  Margins() = default;
  Margins(int before, int after) : before(clamp(before)), after(clamp(before)) {}  // expect: after
  Margins(const Margins& other) : before(other.before), after(other.after), above(other.after) {}  // expect: above
};
struct Version {
  int chunk_;
  int pak_;
  Version(int chunk, int pak) : chunk_(pak), pak_(chunk) {}  // expect: chunk_
};
struct Limits {
  int soft, hard, files;
};
struct Quota {
  int soft, hard, files;
  static Quota of(const Limits& limits) {
    return {.soft = limits.soft, .hard = limits.soft, .files = limits.files};  // expect: hard
  }
};
