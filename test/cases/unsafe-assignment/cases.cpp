#include <utility>

struct Shared {
  void release();
  void retain();
};
struct Releases {
  Shared* shared = nullptr;
  Releases& operator=(const Releases& other) {  // expect: shared
    if (shared) shared->release();
    shared = other.shared;
    shared->retain();
    return *this;
  }
};
struct RetainsFirst {
  Shared* shared = nullptr;
  RetainsFirst& operator=(const RetainsFirst& other) {
    other.shared->retain();
    shared->release();
    shared = other.shared;
    return *this;
  }
};
struct Checks {
  int* value = nullptr;
  Checks& operator=(const Checks& other) {
    if (this != &other) {
      delete value;
      value = new int(*other.value);
    }
    return *this;
  }
};
struct Assigns {
  Assigns& operator=(const Assigns& other) {
    *this = other;  // expect: operator=
    return *this;
  }
};
struct Qualifies {
  Qualifies& operator=(const Qualifies& other) {
    Qualifies::operator=(other);  // expect: operator=
    return *this;
  }
};
struct Swaps {
  Swaps& operator=(Swaps other) {
    std::swap(*this, other);  // expect: operator=
    return *this;
  }
};
