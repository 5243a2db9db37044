struct Parser {
  Parser() { start(); } // expect: read
  explicit Parser(bool ready) : ready_(ready) { resume(); }
  void start() { read(); }
  void resume() {
    if (!ready_) return;
    read();
  }
  virtual void read() = 0;
  bool ready_ = false;
};
