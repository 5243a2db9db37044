#include <mutex>
#include <string>
#include <utility>
struct Style {
  std::string font;
  std::string face;
  int size = 0;
  std::mutex mutex;
  mutable int cachedWidth = 0;
  Style(const Style& other) // expect: size
      : font(other.font)
      , face(other.face) {}
  Style(Style&& other) noexcept : font(std::move(other.font)), size(other.size) {} // expect: face
};
struct Owner {
  int size = 0;
  int* data = nullptr;
  Owner(const Owner& other) : size(other.size) {} // expect: data
  ~Owner() { delete data; }
};
struct Reset {
  int size = 0, uses = 0;
  Reset(const Reset& other) : size(other.size), uses(0) {}
};
