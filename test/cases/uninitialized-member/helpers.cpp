struct Pair {
  int first, second;
};
void adopt(struct Adopted* target);

struct InSwitch {
  int level;
  explicit InSwitch(int kind) {
    switch (kind) {
      case 0: level = 1; break;
      default: level = 2;
    }
  }
};
struct InTry {
  int level;
  InTry() {
    try { level = 1; } catch (...) { level = 2; }
  }
};
struct Assigns {
  int level;
  Assigns(const Assigns& other) { *this = other; }
  Assigns& operator=(const Assigns& other) { level = other.level; return *this; }
};
struct CallsOperator {
  int level;
  CallsOperator(const CallsOperator& other) { operator=(other); }
  CallsOperator& operator=(const CallsOperator& other) { this->level = other.level; return *this; }
};
struct ThroughReference {
  int level;
  ThroughReference() { int& alias = level; alias = 1; }
};
struct Parenthesized {
  int a, b, c;
  Parenthesized() { (*this).a = 1; Parenthesized::b = 2, c = 3; }
};
struct Adopted {
  int level;
  Adopted() { adopt(this); }
};
struct InCondition {
  int level;
  explicit InCondition(int start) { if ((level = start) < 0) return; }
};
