#include <stdexcept>
class Gear {
 public:
  explicit Gear(int teeth) : teeth_(teeth) {
    if (teeth < 3) std::invalid_argument("too few teeth");  // expect: invalid_argument
  }
  int teeth() const { return teeth_; }

 private:
  int teeth_;
};
