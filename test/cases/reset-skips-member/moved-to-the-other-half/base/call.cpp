#include <memory>
#include <string>

class Call {
 public:
  void Start(std::weak_ptr<int> span) { span_ = span; ++tries_; flags_ |= 1; error_ += "x"; peer_ += "y"; }
  void Reset() {
    ResetObjects();
    ResetNumbers();
  }

 private:
  void ResetObjects() {
    if (auto span = span_.lock()) ++*span;
    error_.clear();
    peer_.clear();
  }
  void ResetNumbers() {
    span_.reset();
    tries_ = 0;
    flags_ = 0;
  }

  std::weak_ptr<int> span_;
  std::string error_, peer_;
  int tries_ = 0, flags_ = 0;
};
