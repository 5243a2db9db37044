#include <thread>

class InBody {
 public:
  explicit InBody(int delay) {
    worker_ = std::thread(&InBody::run, this);  // expect: delay_
    delay_ = delay;
  }

 private:
  void run() { wait(delay_); }
  static void wait(int delay);
  std::thread worker_;
  int delay_;
};
class StartedLast {
 public:
  explicit StartedLast(int delay) : delay_(delay), worker_([this] { wait(delay_); }) {}

 private:
  static void wait(int delay);
  int delay_;
  std::thread worker_;
};
class ByDefault {
  void run() { started_ = true; }
  std::thread worker_{&ByDefault::run, this};  // expect: started_
  bool started_ = false;
};
