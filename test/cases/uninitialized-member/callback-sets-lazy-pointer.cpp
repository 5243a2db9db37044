#include <functional>
struct Tooltip { void show(); };
Tooltip* makeTooltip();
void onHover(std::function<void()> action);
class Badge {
 public:
  Badge() { onHover([this] { hover(); }); }
 private:
  void hover() {
    if (tip_ == nullptr) tip_ = makeTooltip();
    tip_->show();
  }
  Tooltip* tip_;  // expect: tip_
};
