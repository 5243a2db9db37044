#include <future>
#include <thread>
#include <vector>

class Sieve {
 public:
  void start() { worker_ = std::jthread([this] { sift(); }); }

 private:
  void sift() { grains_.push_back(1); }
  std::jthread worker_; // expect: worker_
  std::vector<int> grains_;
};

class Mill {
 public:
  void start() { done_ = std::async(std::launch::async, &Mill::grind, this); }

 private:
  void grind() { flour_.push_back(1); }
  std::future<void> done_; // expect: done_
  std::vector<int> flour_;
};

class WaitsFirst {
 public:
  ~WaitsFirst() { stop(); }
  void start() { worker_ = std::jthread([this] { grains_.push_back(1); }); }
  void stop() {
    if (worker_.joinable()) worker_.join();
  }

 private:
  std::jthread worker_;
  std::vector<int> grains_;
};

class DeclaredLast {
 public:
  void start() { worker_ = std::jthread([this] { grains_.push_back(1); }); }

 private:
  std::vector<int> grains_;
  std::jthread worker_;
};
