#include <string>
struct Path {
  std::string text;
  std::size_t length;
  explicit Path(const std::string& text) : text(text) {
    this->text.append("/");
    length = text.size(); // expect: text
  }
};
struct Pool {
  int size, limit;
  explicit Pool(int size) : size(size) {
    grow();
    limit = size; // expect: size
  }
  void grow() { size *= 2; }
};
struct Fine {
  int size, before, requested;
  bool clamped;
  explicit Fine(int size) : size(size) {
    before = size;
    if (size < 1) this->size = 1;
    clamped = this->size != size;
    requested = size;
  }
};
