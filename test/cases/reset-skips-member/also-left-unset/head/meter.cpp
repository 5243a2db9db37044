class Meter {
 public:
  Meter() : metres_(0), seconds_(0), laps_(0) {}
  void lap(int metres, int seconds) { metres_ += metres; seconds_ += seconds; ++laps_; }
  int stop() { return ++stops_; }
  void reset() {  // expect: stops_
    metres_ = 0;
    seconds_ = 0;
    laps_ = 0;
  }

 private:
  int metres_;
  int seconds_;
  int laps_;
  int stops_;  // expect: uninitialized-member stops_
};
