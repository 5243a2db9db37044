#include <string>
// Defaulted outside the class, it counts as user-provided: even `Session{}` zeroes nothing.
class Session {
 public:
  Session();
  bool live() const { return live_; }

 private:
  std::string user_;
  bool live_;  // expect: live_
};
Session::Session() = default;
