#include <memory>
#include <string>
#include <utility>
struct Reordered {
  std::string text_;
  std::size_t size_;
  explicit Reordered(std::string text) : size_(text.size()), text_(std::move(text)) {} // expect: text
};
struct Owner {
  std::unique_ptr<int> value;
  int first;
  explicit Owner(std::unique_ptr<int> value) : value{std::move(value)} {
    first = *value; // expect: value
  }
};
struct Setter {
  std::string name_;
  bool empty_;
  explicit Setter(std::string name) {
    setName(std::move(name));
    empty_ = name.empty(); // expect: name
  }
  Setter(std::string name, bool keep) {
    if (keep) name_ = std::move(name);
    empty_ = name.empty(); // expect: name
  }
  Setter(std::string name, int) {
    auto taken = std::move(name);
    name_ = taken;
    empty_ = name.empty(); // expect: name
  }
  void setName(std::string name) { name_ = std::move(name); }
};
struct Base {
  std::string a;
};
struct Fine : Base {
  std::string b, c;
  int n = 0, m = 0;
  Fine(std::string text, bool first) {
    if (first) b = std::move(text);
    else c = std::move(text);
    text = "again";
    a = text;
  }
  explicit Fine(std::pair<std::string, std::string> both) : b(std::move(both.first)), c(std::move(both.second)) {}
  explicit Fine(int count) : n(std::move(count)), m(count) {}
  Fine(Fine&& o) : Base(std::move(o)), b(std::move(o.b)), c(std::move(o.c)), n(o.n), m(o.m) {}
};
