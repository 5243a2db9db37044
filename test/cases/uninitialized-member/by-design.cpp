// Left, together, to one set-up method.
class Stats {
 public:
  Stats() {}
  void Start() {
    reads_ = 0;
    writes_ = 0;
    errors_ = 0;
  }
  long Total() const { return reads_ + writes_ + errors_; }
  void Retry() { ++retries_; }

 private:
  long reads_;
  long writes_;
  long errors_;
  long retries_;  // expect: retries_
};

// A plain struct that its users fill in.
struct Light {
  explicit Light(const char*) {}
  float red;
  float green;
  float blue;
};

// The leading members are given by position; the one after the defaults was forgotten.
struct Upload {
  int id;
  long size;
  long offset;
  int level = 0;
  bool copy;  // expect: copy
};

// A back pointer does not let a helper set private members, even in a class with friends.
class Store;
struct Watcher {
  explicit Watcher(Store*) {}
};
class Store {
 public:
  Store() : watcher_(this) {}

 private:
  friend class StoreTest;
  Watcher watcher_;
  bool open_;  // expect: open_
};

class Fixture {
 public:
  Fixture() {}
  void SetUp() { verbose_ = true; }

 private:
  bool verbose_;
};

class Engine {
 protected:
  Engine() {}
  bool strict_;
};
class StrictEngine : Engine {
 public:
  StrictEngine() { strict_ = true; }
};

// Static storage starts out as zeroes.
class Registry {
 public:
  static Registry& Get() {
    static Registry instance;
    return instance;
  }

 private:
  Registry() {}
  int entries_;
};

// The reference makes every user write braces, which zero `depth`.
struct Visit {
  int& total;
  int seen = 0;
  int depth;
};
