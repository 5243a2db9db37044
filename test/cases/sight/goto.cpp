bool mount(int);
class Reel {
 public:
  explicit Reel(int slot) : slot_(slot) {
    if (!mount(slot)) goto failed;
    length_ = 100;
    ready_ = true;
    return;
  failed:
    ready_ = false;
  }
  int left() const { return length_ - slot_; }
  bool ready() const { return ready_; }

 private:
  int slot_;
  int length_; // expect: uninitialized-member length_
  bool ready_;
};

class Spool {
 public:
  explicit Spool(int slot) {
    goto test;
  again:
    return;
  test:
    if (!mount(slot)) goto again;
    tries_ = 0;
  }
  int retry() { return ++tries_; }

 private:
  int tries_; // expect: uninitialized-member tries_
};

class Bobbin {
 public:
  explicit Bobbin(int slot) {
    turns_ = 0;
  again:
    if (mount(slot)) goto done;
    if (++turns_ < 3) goto again;
  done:
    slot_ = slot;
  }
  int place() const { return slot_ + turns_; }

 private:
  int turns_;
  int slot_;
};
