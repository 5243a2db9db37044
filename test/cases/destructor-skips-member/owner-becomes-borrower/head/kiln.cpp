struct Tray {};
class Kiln {
 public:
  explicit Kiln(Tray* tray) : tray_(tray) {}
  Kiln(const Kiln&) = delete;
  ~Kiln() {}

 private:
  Tray* tray_;
};
