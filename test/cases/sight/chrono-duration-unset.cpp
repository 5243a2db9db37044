#include <chrono>
class Kettle {
 public:
  explicit Kettle(int litres) : litres_(litres) {}
  bool isDone(std::chrono::seconds spent) const { return spent >= boil_ * litres_; }
 private:
  int litres_;
  std::chrono::seconds boil_; // expect: uninitialized-member boil_
};
