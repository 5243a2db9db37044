struct Observer {};
struct Subject {
  void attach(Observer*) {}
  void detach(Observer*) {}
};

class Gauge : public Observer {
 public:
  Gauge(Subject& heat, Subject& wind) : heat_(heat), wind_(wind) {
    heat_.attach(this);
    wind_.attach(this);
  }
  Gauge(const Gauge&) = delete;
  ~Gauge() { // expect: wind_.attach(this)
    heat_.detach(this);
  }

 private:
  Subject& heat_;
  Subject& wind_;
};
