#pragma once
// No project file names a standard. The comment must carry a suggestion all the same.
class Meter {
 public:
  explicit Meter(int rate);
  int due() const { return rate_ * units_; }

 private:
  int rate_;
  int units_;  // expect: units_
};
