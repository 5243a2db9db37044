struct Session {
  explicit Session(bool start) {
    if (start) Start();
  }
  virtual void Start() {}
};

struct Secure : Session {
  Secure() : Session(false) {
    Start();
  }
  void Start() override {}
};

struct Audited : Secure {
  void Start() override {}
};
