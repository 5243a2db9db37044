#include <atomic>

struct Counters {
  Counters() { hits.store(0); }
  std::atomic<int> hits;
  std::atomic<int> misses;  // expect: misses
};
