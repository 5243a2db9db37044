class Dialer {
 public:
  explicit Dialer(int timeout) : timeout_(timeout) {}
  int timeout() const { return timeout_; }

 private:
  int timeout_;
};
