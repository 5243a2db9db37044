#include <cstddef>
#include <cstdint>
#include <string>

enum class Mode { Off, On };
using Id = std::uint32_t;
typedef Id Key;

class Kinds {
 public:
  Kinds() {}
  bool any() const { return count_ || open_ || ratio_ > 0 || name_ || mode_ == Mode::On || key_ || size_ || callback_; }

 private:
  int count_; // expect: count_
  bool open_; // expect: open_
  double ratio_; // expect: ratio_
  const char* name_; // expect: name_
  Mode mode_; // expect: mode_
  Key key_; // expect: key_
  std::size_t size_; // expect: size_
  void (*callback_)(int); // expect: callback_
  std::string text_;
  static int shared_;
};
struct SomePaths {
  int level; // expect: level
  explicit SomePaths(bool high) {
    if (high) level = 9;
  }
};
struct EarlyReturn {
  int level; // expect: level
  explicit EarlyReturn(bool skip) {
    if (skip) return;
    level = 1;
  }
};
struct Sibling {
  int port;
  int retries; // expect: retries
  Sibling() : port(80), retries(3) {}
  explicit Sibling(int port) : port(port) {}
};
struct OddOneOut {
  int width = 0;
  int height = 0;
  int depth; // expect: depth
};
struct Braces {
  int width{1};
  int height{2};
  bool shown; // expect: shown
};
struct SharedDeclaration {
  int x, y, z; // expect: y
  SharedDeclaration() : x(0), z(0) {}
};
struct BitField {
  unsigned dirty : 1; // expect: dirty
  BitField() {}
};
template <typename T>
struct Holder {
  T value;
  T* next; // expect: next
  Holder() {}
};
