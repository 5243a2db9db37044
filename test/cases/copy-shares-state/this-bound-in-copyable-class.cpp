#include <functional>
#include <vector>
class Turnstile {
 public:
  Turnstile() : on_pass_(std::bind(&Turnstile::count, this)) {}  // expect: on_pass_
  void pass() { on_pass_(); }
  int total() const { return total_; }

 private:
  void count() { ++total_; }
  int total_ = 0;
  std::function<void()> on_pass_;
};
void add_gate(std::vector<Turnstile>& gates) { gates.push_back(Turnstile()); }
