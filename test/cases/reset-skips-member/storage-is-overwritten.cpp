class Ring {
 public:
  void push(int value) {
    slots_[end_++ % 8] = value;
    ++count_;
  }
  void clear() { end_ = count_ = 0; }

 private:
  int slots_[8] = {};
  int end_ = 0, count_ = 0;
};
