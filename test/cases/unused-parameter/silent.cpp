#define UNUSED(x) (void)(x)

struct Tag {};
struct NoMember {
  NoMember(Tag tag, int hint) {}
};
struct Marked {
  int level_ = 0;
  explicit Marked([[maybe_unused]] int level) {}
  Marked(int level, char) { (void)level; }
  Marked(int level, long) { UNUSED(level); }
  Marked(int /*level*/, bool) {}
};
struct UnderIf {
  int level_ = 0;
  explicit UnderIf(int level) {
#ifdef TRACING
    level_ = level;
#endif
  }
};
struct Forwarded {
  int level_ = 0;
  explicit Forwarded(int level) { set(level); }
  void set(int level) { level_ = level; }
};
