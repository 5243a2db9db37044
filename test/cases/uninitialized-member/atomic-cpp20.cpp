#include <atomic>
#include <span>

struct Tally {
  explicit Tally(std::span<int>) {}
  std::atomic<int> hits;
};
