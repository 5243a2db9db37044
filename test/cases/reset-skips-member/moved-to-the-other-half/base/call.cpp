#include <memory>
#include <string>

class Call {
 public:
  void Start() { span_ = std::make_shared<int>(); ++tries_; flags_ |= 1; error_ += "x"; peer_ += "y"; }
  void Reset() {
    ResetObjects();
    ResetNumbers();
  }

 private:
  void ResetObjects() {
    error_.clear();
    peer_.clear();
  }
  void ResetNumbers() {
    span_.reset();
    tries_ = 0;
    flags_ = 0;
    sent_ = 0;
    received_ = 0;
  }

  std::shared_ptr<int> span_;
  std::string error_, peer_;
  int tries_ = 0, flags_ = 0, sent_ = 0, received_ = 0;
};
