#include <memory>
#include <string>
#include <utility>

struct Sized {
  Sized(std::string text, std::size_t size);
};
struct OneCall : Sized {
  explicit OneCall(std::string text) : Sized(std::move(text), text.size()) {}  // expect: text
};
struct Local {
  std::unique_ptr<std::string> text;
  std::size_t size = 0;
  Local() {
    auto made = std::make_unique<std::string>("text");
    text = std::move(made);
    size = made->size();  // expect: made
  }
  Local(std::unique_ptr<std::string> given, bool keep) {
    if (keep) text = std::move(given);
    if (!keep) size = given->size();
  }
};
