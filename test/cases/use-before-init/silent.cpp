#include <functional>
struct Refers {
  int* pointer_;
  int& chosen_;
  char* cursor_;
  char* row_;
  unsigned long bytes_;
  std::function<int()> get_;
  int copy_;
  int a = 0, b = 0;
  char text_[4] = {};
  char rows_[2][4] = {};
  Refers(bool first, int b)
      : pointer_(&a), chosen_(first ? a : this->b), cursor_(text_), row_(rows_[0]), bytes_(sizeof(a)),
        get_([this] { return a; }), copy_(b), b(b) {}
};
struct Accessor {
  int& alias_;
  int value_ = 0;
  Accessor() : alias_(value()) {}
  int& value() { return value_; }
};
