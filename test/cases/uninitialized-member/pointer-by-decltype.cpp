int startUp();

class Plugin {
 public:
  explicit Plugin(int slot) : slot_(slot) {}
  int run() { return start_ ? start_() : slot_; }

 private:
  int slot_;
  decltype(&startUp) start_;  // expect: start_
};
