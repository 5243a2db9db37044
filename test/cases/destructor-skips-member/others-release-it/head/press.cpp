struct Plate {};

class Press {
 public:
  Press() : state_(new State) {}
  Press(const Press&) = delete;
  ~Press() {
    delete state_->plate;
    delete state_;
  }

 private:
  struct State {
    State() : plate(new Plate) {}
    Plate* plate;
  };
  State* state_;
};

class Run {
 public:
  Run() = default;
  Run(const Run&) = delete;
  ~Run() {
    delete front_;
    delete back_;
  }
  void proof() {
    Plate trial;
    trial_ = &trial;
    trial_ = nullptr;
  }

 private:
  Plate* front_ = nullptr;
  Plate* back_ = nullptr;
  Plate* trial_ = nullptr;
};
