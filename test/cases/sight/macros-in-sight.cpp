#define GAUGE_FIELDS(X) X(int, low) X(int, high)
#define GAUGE_DECLARE(type, name) type name##_;
class Gauge {
 public:
  Gauge() : low_(0) {}
  bool holds(int value) const { return low_ <= value && value <= high_; }

 private:
  GAUGE_FIELDS(GAUGE_DECLARE) // expect: uninitialized-member high_
};

#define SCALE_REAL double
#define SCALE_POINTER(T) T*
#define SCALE_SHARED static
#define SCALE_STARTS_AT(value) = value
class Scale {
 public:
  Scale() : pans_(2) {}
  double weigh() const { return tare_ * pans_ + *limit_ + made_ + step_; }

 private:
  int pans_;
  SCALE_REAL tare_; // expect: uninitialized-member tare_
  SCALE_POINTER(int) limit_; // expect: uninitialized-member limit_
  SCALE_SHARED int made_;
  int step_ SCALE_STARTS_AT(1);
};

#define VALVE_STORE() bore_ = bore
#define valve_close() open_ = false
#define VALVE_ENTRIES turns_(0), seals_(2)
class Valve {
 public:
  explicit Valve(int bore) : VALVE_ENTRIES {
    VALVE_STORE();
    valve_close();
  }
  int flow() const { return open_ ? bore_ * turns_ * seals_ * head_ : 0; }

 private:
  int turns_;
  int seals_;
  int bore_;
  bool open_;
  int head_; // expect: uninitialized-member head_
};

struct Pump {
  virtual ~Pump() = default;
  Pump() = default;
  Pump(const Pump& other) : rate(other.rate) {}
  int rate = 0;
};
#define PUMP_KIND(name) public name
#define PUMP_COPY(member) member = other.member
class SumpPump : PUMP_KIND(Pump) {
 public:
  SumpPump() = default;
  SumpPump(const SumpPump& other) { // expect: copy-skips-base Pump
    PUMP_COPY(depth_);
  }
  int depth() const { return depth_; }

 private:
  int depth_ = 0;
};

// A macro's own code is not reported where it is used.
#define TAP_TOUCH(x) x = x
class Tap {
 public:
  explicit Tap(int bore) : bore_(bore) { TAP_TOUCH(bore_); }

 private:
  int bore_;
};

#define hose_export
#define HOSE_CALL
class Hose {
 public:
  hose_export Hose() : length_(3) {}
  hose_export ~Hose() {}
  hose_export int spray() const { return nozzle_(length_); }

 private:
  int length_;
  int(HOSE_CALL* nozzle_)(int); // expect: uninitialized-member nozzle_
};

#define WELL_DRAIN depth_ = 0;
#define WELL_ONCE for (int turn = 0; turn < 1; ++turn)
#define well_note(what) static_cast<void>(what);
#define WELL_BASES : public Pump
class Well WELL_BASES {
 public:
  Well() { WELL_DRAIN }
  explicit Well(int depth) {
    if (depth > 9) well_note("deep") else well_note("shallow")
    WELL_DRAIN
    WELL_ONCE { buckets_ = depth; }
  }
  int draw() { return --buckets_ * depth_; }

 private:
  int depth_;
  int buckets_; // expect: uninitialized-member buckets_
};
