#include <array>

class Histogram {
 public:
  Histogram(const int* values, int size) {
    for (int i = 0; i < size; i++) counts_[values[i] % 3]++;
  }

 private:
  std::array<int, 3> counts_;  // expect: counts_
};

class Table {
 public:
  explicit Table(int size) {
    for (int i = 0; i < size; i++) squares_[i] = i * i;
  }
  int at(int index) const { return squares_[index]; }

 private:
  int squares_[16];
};
