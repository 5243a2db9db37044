// no-compile: the header is out of sight
#include <sdk.h>
using namespace std::chrono;
class Beacon {
 public:
  Beacon() : id_(1) {}
  int flash() { return ++flashes_ + id_; }
  bool isLit() const { return (long)lamp_ > 8 && lens_ != nullptr && mirror_ != nullptr; }
  void close() {
    lens_ = nullptr;
    mirror_ = nullptr;
    mirror_.reset();
  }
  long wait() const { return pause_.count() + since_.time_since_epoch().count(); }
  bool isUpright() const { return stance_ == Qt::Vertical && buttons_ == Qt::NoButton; }

 private:
  int id_;
  sdk_count flashes_; // expect: uninitialized-member flashes_
  sdk_lamp lamp_; // expect: uninitialized-member lamp_
  LensPtr lens_;
  sdk_mirror mirror_;
  milliseconds pause_; // expect: uninitialized-member pause_
  steady_clock::time_point since_;
  Qt::Orientation stance_; // expect: uninitialized-member stance_
  Qt::MouseButtons buttons_;
};
