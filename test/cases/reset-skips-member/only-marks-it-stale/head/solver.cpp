#include <vector>

class Solver {
 public:
  void clear() { valid_ = false; }
  void factorise() {
    valid_ = true;
    ++runs_;
    steps_ += 2;
    pivots_.push_back(steps_);
  }

 private:
  bool valid_ = false;
  int runs_ = 0;
  int steps_ = 0;
  std::vector<int> pivots_;
};
