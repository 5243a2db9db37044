class Stopwatch {
 public:
  Stopwatch() : offset_(0) {}
  void start(int now) { started_ = now; }
  int elapsed(int now) const { return now - started_ + offset_; }

 private:
  int offset_ = 0;
  int runs_;
  int started_;
};
