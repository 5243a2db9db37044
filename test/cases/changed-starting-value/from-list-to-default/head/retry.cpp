class Retry {
 public:
  Retry() {}
  int budget() const { return verbose_ || next_ ? 0 : limit_ * delay_; }

 private:
  int limit_ = 3;
  int delay_ = 10;  // expect: delay_
  Retry* next_ = nullptr;
  bool verbose_{false};
};

// The value changes where it stands, in plain view.
struct Window {
  int width = 800;
};
