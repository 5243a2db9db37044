#include <cstdint>

class Closes {
 public:
  Closes() {}
  void open() { socket_ = new int(0); }
  ~Closes() { delete socket_; }

 private:
  int* socket_;  // expect: socket_
};
class Latch {
 public:
  Latch() {}
  void trip() { tripped_ = true; }
  bool tripped() const { return tripped_; }

 private:
  bool tripped_;  // expect: tripped_
};
// The value of the method that resets it, and not zero.
class Cursor {
 public:
  Cursor() : line_(1) {}
  void rewind() {
    line_ = 1;
    mark_ = -1;
  }
  ~Cursor() { line_ = mark_; }

 private:
  int line_;
  int mark_;  // expect: mark_
};
class Seeded {
 public:
  explicit Seeded(int seed) : noise_(seed * 3) {}
  int pick() const { return seed_ + noise_; }

 private:
  int noise_;
  int seed_;  // expect: seed_
};
struct Body {
  Body() : length(1) {}
  int length;
};
// A default would keep the member that hides the base's.
class Cart : public Body {
 public:
  Cart() {}
  int half() const { return length / 2; }

 private:
  int length;  // expect: length
};
struct Node {
  int depth;
  int width;
};
class Leaf : Node {
 public:
  Leaf() { depth = 0; }  // expect: width
  int area() const { return depth * width; }
};

// Evidence against.
class WritesFirst {
 public:
  WritesFirst() : runs_(0) {}
  int run(int start) {
    position_ = start;
    return step() + ++runs_;
  }

 private:
  int step() { return ++position_; }
  int runs_;
  int position_;
};
class Flagged {
 public:
  Flagged() : has_(false) {}
  void set(int* value) {
    value_ = value;
    has_ = true;
  }
  ~Flagged() {
    if (has_) delete value_;
  }

 private:
  bool has_;
  int* value_;
};
class Placeholder {
 public:
  Placeholder() {}
  explicit Placeholder(int id) : id_(id) {}
  int id() const { return id_; }

 private:
  int id_;
};
class Dialog {
 protected:
  void load() { build(); }
  virtual void build() {}
};
class Picker : Dialog {
 public:
  Picker() {
    load();
    ++*slider_;
  }

 private:
  void build() override { slider_ = new int(0); }
  int* slider_;
};
