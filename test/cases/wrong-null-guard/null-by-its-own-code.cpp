#include <cassert>

struct Pump {
  int rate() const { return 1; }
  int head() const { return 2; }
};
inline Pump* lookUp(int) { return nullptr; }

struct Held {
  explicit Held(Pump* pump = nullptr) : pump_(pump) { rate_ = pump_->rate(); } // expect: pump
  Pump* pump_;
  int rate_;
};

struct TestedOnce {
  explicit TestedOnce(Pump* pump) : rate_(pump ? pump->rate() : 0), head_(pump->head()) {} // expect: pump
  int rate_, head_;
};

struct Delegated {
  Delegated() : Delegated(nullptr) {}
  explicit Delegated(Pump* pump) : rate_(pump->rate()) {} // expect: pump
  int rate_;
};

struct OneBranch {
  explicit OneBranch(int line) : pump_(nullptr) {
    if (line > 0) pump_ = lookUp(line);
    rate_ = pump_->rate(); // expect: pump_
  }
  Pump* pump_;
  int rate_;
};

struct Replaced {
  explicit Replaced(Pump* pump = nullptr) : pump_(pump) {
    if (!pump_) pump_ = lookUp(0);
    rate_ = pump_->rate();
  }
  Pump* pump_;
  int rate_;
};

struct Asserted {
  explicit Asserted(int line) : pump_(nullptr) {
    if (line > 0) pump_ = lookUp(line);
    assert(pump_);
    rate_ = pump_->rate();
  }
  Pump* pump_;
  int rate_;
};
