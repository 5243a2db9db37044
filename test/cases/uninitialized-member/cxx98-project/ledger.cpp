#include <cstddef>

// The fix must compile as C++98: `last_(NULL)` in the list.
class Ledger {
 public:
  Ledger() : count_(0), first_(NULL) {}
  bool single() const { return count_ == 1 && first_ == last_; }

 private:
  int count_;
  const char* first_;
  const char* last_;  // expect: last_
};
