class Timer {
 public:
  Timer() : runs_(0), started_(-1) {}
  void start(int now) { started_ = now; ++runs_; }
  int elapsed(int now) const { return now - started_; }

 private:
  int runs_;
  int started_;
};

class Lamp {
 public:
  Lamp() : watts_(40), hours_(0) {}
  int used() const { return watts_ * hours_; }

 private:
  int watts_;
  int hours_;
};
