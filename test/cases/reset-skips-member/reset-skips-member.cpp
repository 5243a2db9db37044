class Scoreboard {
 public:
  Scoreboard() : home_(0), away_(0), fouls_(0), period_(1) {}
  void goal(bool home) { ++(home ? home_ : away_); }
  void foul() { ++fouls_; }
  void whistle() { ++period_; }
  void reset() {  // expect: fouls_
    home_ = 0;
    away_ = 0;
    period_ = 1;
  }
  int sum() const { return home_ + away_ + fouls_ + period_; }
 private:
  int home_, away_, fouls_, period_;
};
