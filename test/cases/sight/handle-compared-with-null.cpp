// no-compile: the library's header is out of sight
#include <modem/api.h>

class Line {
 public:
  Line() : tries_(0) {}
  ~Line() {
    if (handle_ != nullptr) modem_hang_up(handle_);
  }
  void dial() { handle_ = modem_dial(++tries_); }

 private:
  modem_handle_t handle_; // expect: uninitialized-member handle_
  int tries_;
};
