#include <array>
class Histogram {
 public:
  explicit Histogram(int step) : step_(step) {}
  void add(int value) {
    ++bins_[value / step_ % 8];
    ++parity_[value % 2];
  }

 private:
  int step_;
  int bins_[8];                // expect: bins_
  std::array<int, 2> parity_;  // expect: parity_
};
