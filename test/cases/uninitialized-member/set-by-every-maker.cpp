struct Visitor {
  virtual ~Visitor() {}
  virtual void visit() = 0;
};
void walk(Visitor* visitor);

struct Counter : Visitor {
  int seen;
  int missed;  // expect: missed
  void visit() override { ++seen; ++missed; }
};

void count(bool strict) {
  Counter counter;
  counter.seen = 0;
  if (strict) counter.missed = 0;
  walk(&counter);
}
