class Ring {
 public:
  explicit Ring(int n) : slots_(new double[n]()) {}
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;
  ~Ring() { delete slots_; }  // expect: slots_
  double head() const { return slots_[0]; }

 private:
  double* slots_;
};
