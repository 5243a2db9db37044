#include <vector>
class Census {
 public:
  Census() = default;
  explicit Census(const std::vector<int>& ages) : adults_(0) {
    for (int age : ages) adults_ += age >= 18;
  }
  int adults() const { return adults_; }
 private:
  int adults_;  // expect: adults_
};
int nobody() { Census empty; return empty.adults(); }
