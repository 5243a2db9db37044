#include <string>
struct Gauge {
  int limit;
  explicit Gauge(int limit) : limit(limit) {} // expect: limit
};
struct Label {
  const char* text;
  explicit Label(const char* text);
};
Label::Label(const char* text) { // expect: text
  this->text = text;
}
struct Quoted {
  std::string unit;
  explicit Quoted(std::string unit) : unit(unit + "unit") {} // expect: unit
};
struct Constant {
  std::string name;
  int size;
  Constant(const std::string& name, const int size) : name(name), size(size) {}
};
