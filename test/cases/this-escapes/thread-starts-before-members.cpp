#include <condition_variable>
#include <mutex>
#include <thread>
class Flusher {
 public:
  Flusher() : worker_([this] { loop(); }) {}  // expect: wake_
  ~Flusher() { worker_.join(); }

 private:
  void loop() {
    std::unique_lock guard(mutex_);
    wake_.wait(guard, [this] { return closing_; });
  }
  std::thread worker_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool closing_ = false;
};
