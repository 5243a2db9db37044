class Retry {
 public:
  Retry() : limit_(3), delay_(100), next_(0), verbose_(false) {}
  int budget() const { return verbose_ || next_ ? 0 : limit_ * delay_; }

 private:
  int limit_;
  int delay_;
  Retry* next_;
  bool verbose_;
};

// The value changes where it stands, in plain view.
struct Window {
  int width = 640;
};
