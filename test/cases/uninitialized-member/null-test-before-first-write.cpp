struct Visor { bool down = false; };
Visor* orderVisor();
class Helmet {
 public:
  Helmet() : size_(58), straps_(2) {}
  void upgrade() { visor_ = orderVisor(); straps_ = 3; }
  bool shields() const { return visor_ ? visor_->down : size_ > straps_; }
 private:
  int size_;
  int straps_;
  Visor* visor_;  // expect: visor_
};
