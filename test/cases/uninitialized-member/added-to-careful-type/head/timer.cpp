class Timer {
 public:
  Timer() : runs_(0) {}
  void start(int now) { started_ = now; ++runs_; }
  int elapsed(int now) const { return now - started_; }

 private:
  int runs_;
  int started_;  // expect: started_
};

class Lamp {
 public:
  Lamp() : watts_(40), hours_(0) {}
  int used() const { return watts_ * hours_; }
  void dim(bool on) { dimmed_ = on; }
  bool dimmed() const { return dimmed_; }

 private:
  int watts_;
  int hours_;
  bool dimmed_;  // expect: dimmed_
};
