#include <sys/select.h>
class Turnstile {
 public:
  Turnstile() {}
  bool admits(fd_set* at, int paid) {
    FD_ZERO(at);
    return paid + rebate_ >= fare_;
  }
 private:
  int fare_ = 2;
  int rebate_; // expect: uninitialized-member rebate_
};
