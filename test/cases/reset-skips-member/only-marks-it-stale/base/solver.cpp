#include <vector>

class Solver {
 public:
  void clear() { valid_ = false; }
  void factorise() {
    valid_ = true;
    ++runs_;
    steps_ += 2;
  }

 private:
  bool valid_ = false;
  int runs_ = 0;
  int steps_ = 0;
};
