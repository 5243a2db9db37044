#include <string>

struct MissingThis {
  int delay;
  explicit MissingThis(int delay) { delay = delay; } // expect: delay
};
struct WrongSide {
  int size_;
  explicit WrongSide(int size) {
    size_ = size_; // expect: size_
  }
};
struct ThisOnBothSides {
  int id = 0;
  explicit ThisOnBothSides(int id) { this->id = this->id; } // expect: id
};
struct Setter {
  int width = 0;
  void setWidth(int width) { width = width; } // expect: width
};
struct Assignment {
  std::string name;
  Assignment& operator=(const Assignment& other) {
    name = name; // expect: name
    return *this;
  }
};
struct ConstMember {
  const int limit = 1;
  explicit ConstMember(int limit) { limit = limit; } // expect: limit
};
struct ConstMethod {
  int limit = 1;
  void check(int limit) const { limit = limit; } // expect: limit
};
