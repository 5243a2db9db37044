void destroy(int* values, int count);

void filled(int* values, int count) {
  struct Guard {
    int* values;
    int count;
    int tries = 0;
    ~Guard() { destroy(values, count); }
  } guard{values, count};
}

void bare() {
  struct Holder {
    int* values = nullptr;
    int count;  // expect: count
    ~Holder() { destroy(values, count); }
  } holder;
}
