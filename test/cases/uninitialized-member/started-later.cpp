// Nothing shows that a caller asks for the time before it starts the watch.
class Watch {
 public:
  Watch() : runs_(0) {}
  void start(int now) { started_ = now; }
  int elapsed(int now) const { return now - started_ + offset_; }

 private:
  int offset_ = 0;
  int runs_;
  int started_;
};
