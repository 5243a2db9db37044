#include <memory>
class Sensor;
struct Hub {
  void attach(std::shared_ptr<Sensor> sensor);
};
class Sensor : public std::enable_shared_from_this<Sensor> {
 public:
  explicit Sensor(Hub& hub) {
    hub.attach(shared_from_this());  // expect: shared_from_this
  }
};
