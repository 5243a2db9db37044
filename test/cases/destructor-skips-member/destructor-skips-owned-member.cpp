struct Wheel { int spokes = 32; };
struct Bell { int pitch = 5; };
class Bicycle {
 public:
  Bicycle() : bell_(new Bell) {}
  Bicycle(const Bicycle&) = delete;
  Bicycle& operator=(const Bicycle&) = delete;
  void fitSpare() { if (!spare_) spare_ = new Wheel; }
  ~Bicycle() {  // expect: bell_
    delete spare_;
  }
 private:
  Wheel* spare_ = nullptr;
  Bell* bell_;
};
