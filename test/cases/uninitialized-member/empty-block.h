class Cbare {
 public:
  explicit Cbare(int port) : port_(port) { { } }
 int next() { return ++retries_; }
 private:
 int port_;
 int retries_;  // expect: retries_
};
