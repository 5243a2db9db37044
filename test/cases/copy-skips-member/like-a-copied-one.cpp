template <class T>
struct Maybe {
  T value = T();
  bool known = false;
};

struct Reading {
  Maybe<int> count;
  Maybe<bool> valid;
  Maybe<float> level;
  Reading() = default;
  Reading(const Reading& other) : count(other.count), valid(other.valid) {}  // expect: level
};
