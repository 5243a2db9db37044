#include <atomic>

class Tally {
 public:
  void hit() { hits_.fetch_add(1); }
  void miss() { misses_.fetch_add(1); }
  void drop() { drops_.fetch_add(1); }
  void reset() { // expect: drops_
    hits_.store(0);
    misses_.store(0);
  }

 private:
  std::atomic<long> hits_{0}, misses_{0}, drops_{0};
};
