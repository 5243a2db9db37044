#include <memory>
#include <string>

// Its fix goes after the last store, inside the `catch`, so it runs only when the copy fails.
class Ticket {
 public:
  std::shared_ptr<Ticket> clone() const {  // expect: refunded_
    std::shared_ptr<Ticket> twin(new Ticket());
    twin->seat_ = seat_;  // To name copy-skips-member admits nothing.
    twin->row_ = row_;
    if (!note_.empty()) {
      try {
        twin->note_ = note_;
      } catch (...) {
        twin->row_ = -1;
      }
    }
    return twin;
  }
  void refund(bool on) { refunded_ = on; }
  bool refunded() const { return refunded_; }

 private:
  int seat_ = 0;
  int row_ = 0;
  std::string note_;
  bool refunded_ = false;
};
