struct Valve {
  void shut() {}
};

class Boiler {
 public:
  Boiler() : valve_(new Valve) {}
  Boiler(const Boiler&) = delete;
  ~Boiler() {
    delete valve_; // expect: valve_
    coolDown();
  }

 private:
  void coolDown() {
    if (valve_) valve_->shut();
  }
  Valve* valve_;
};

class Kettle {
 public:
  Kettle() : valve_(new Valve) {}
  Kettle(const Kettle&) = delete;
  ~Kettle() {
    delete valve_;
    valve_ = nullptr;
    coolDown();
  }

 private:
  void coolDown() {
    if (valve_) valve_->shut();
  }
  Valve* valve_;
};
