// no-compile: the macro comes from a library
class Store;
void announce(Store*);
void restore(class Restored*);

// A friend elsewhere does not open the members to every function.
class Store {
 public:
  Store() { announce(this); }
  void add() { ++size_; }

 private:
  friend class StoreTest;
  int size_;  // expect: size_
};
class Restored {
 public:
  Restored() { restore(this); }
  void add() { ++size_; }

 private:
  friend void restore(Restored*);
  int size_;
};
// A macro that is out of sight reaches what it is given.
class Registered {
 public:
  Registered() { REGISTER_COUNTER(hits); }
  void add() { ++hits_; ++misses_; }

 private:
  int hits_;
  int misses_;  // expect: misses_
};
