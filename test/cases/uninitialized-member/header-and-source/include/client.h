#pragma once

class Client {
 public:
  explicit Client(int port);

 private:
  void reset();

  int port_;
  int sent_;
  int retries_; // expect: retries_
};
