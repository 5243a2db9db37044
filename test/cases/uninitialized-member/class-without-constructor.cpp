#include <string>
class Tally {
 public:
  void add(int amount) { total_ += amount; }

 private:
  std::string label_;
  int total_;  // expect: total_
};
