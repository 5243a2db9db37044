struct Registered {
  int slot = 0;
};

struct Comparer : Registered {
  int width = 0;
  Comparer(const Comparer& other) : width(other.width) {}
  Comparer& operator=(const Comparer& other) {
    width = other.width;
    return *this;
  }
};
