#pragma once

class Client {
 public:
  explicit Client(int port);
  bool retry() { return retries_++ < 3; }

 private:
  void reset();

  int port_;
  int sent_;
  int retries_; // expect: retries_
};
