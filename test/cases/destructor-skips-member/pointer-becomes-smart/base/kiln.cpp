struct Tray {};
class Kiln {
 public:
  Kiln() : tray_(new Tray) {}
  Kiln(const Kiln&) = delete;
  ~Kiln() { delete tray_; }

 private:
  Tray* tray_;
};
