struct Visitor {
  virtual ~Visitor() {}
  virtual void visit() = 0;
};
void walk(Visitor* visitor);

struct Counter : Visitor {
  int seen;
  void visit() override { ++seen; }
};

void count() {
  Counter counter;
  counter.seen = 0;
  walk(&counter);
}
