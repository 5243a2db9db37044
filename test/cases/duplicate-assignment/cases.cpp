#include <string>
#include <utility>
struct Name {
  std::string first_, last_;
  Name(std::string first, std::string last) {
    first_ = std::move(first);
    first_ = std::move(last); // expect: first_
  }
};
struct Counter {
  int count;
  explicit Counter(int start) {
    count = start;
    start++;
    count = start; // expect: count
  }
};
int compute();
struct Fine {
  int size;
  volatile int port;
  explicit Fine(bool big) {
    size = 0;
    size = compute();
    if (big) size = 2;
    port = 1;
    port = 0;
  }
};
