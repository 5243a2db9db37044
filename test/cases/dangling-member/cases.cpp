#include <memory>
#include <string>
#include <string_view>
template <typename T>
struct Ref {
  const T& value_;
  explicit Ref(T value) : value_{value} {} // expect: value_
};
struct Text {
  const char* chars_;
  std::string_view view_;
  explicit Text(std::string text) : chars_(text.c_str()) {} // expect: chars_
  Text(std::string text, int) : chars_(nullptr), view_(text) {} // expect: view_
  Text() {
    char buffer[4] = {};
    chars_ = buffer; // expect: chars_
  }
  Text(std::string_view view, const char* chars) : chars_(chars), view_(view) {}
};
struct Pointer {
  std::unique_ptr<int> owner_;
  int* raw_;
  explicit Pointer(int value) { this->raw_ = &value; } // expect: raw_
  explicit Pointer(std::unique_ptr<int> lost) : raw_(lost.get()) {} // expect: raw_
  Pointer(std::unique_ptr<int> kept, int) : raw_(kept.get()) { owner_ = std::move(kept); }
  explicit Pointer(std::shared_ptr<int> shared) : raw_(shared.get()) {}
};
using Alias = const std::string&;
struct Aliased {
  const std::string& name_;
  explicit Aliased(Alias name) : name_(name) {}
};
