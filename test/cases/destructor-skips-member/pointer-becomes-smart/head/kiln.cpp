#include <memory>
struct Tray {};
class Kiln {
 public:
  Kiln() : tray_(new Tray) {}
  Kiln(const Kiln&) = delete;
  ~Kiln() {}

 private:
  std::unique_ptr<Tray> tray_;
};
