#include <functional>
#include <string>

struct Pointer {
  const char* path;
  explicit Pointer(const std::string& stem) : path((stem + ".txt").c_str()) {}  // expect: path
};
struct Captures {
  std::function<int()> get;
  explicit Captures(int size) : get([&] { return size; }) {}  // expect: get
  explicit Captures(long size) : get([=] { return size; }) {}
  explicit Captures(const int* size) : get([&size] { return *size; }) {}  // expect: get
  explicit Captures(const double& size) : get([&size] { return size; }) {}
};
