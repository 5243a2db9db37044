class Locator {
 public:
  explicit Locator(int length) {
    if (length == 0) {
      kind_ = 0;
#ifdef ON_PHONE
    } else if (length > 9) {
      kind_ = 1;
      scheme_ = 1;
#endif
    } else {
      kind_ = 2;
    }
  }
  int kind() { return ++kind_; }
  int scheme() { return ++scheme_; }

 private:
  int kind_;
  int scheme_;  // expect: scheme_
};
