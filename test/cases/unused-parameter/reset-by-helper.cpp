class Settings {
 public:
  Settings(int type, float mass) {  // expect: type
    init();
    mass_ = mass;
  }

 private:
  void init() {
    body_type_ = 0;
    mass_ = 1;
  }
  int body_type_;
  float mass_;
};
