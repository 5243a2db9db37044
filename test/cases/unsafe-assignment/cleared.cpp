struct Voice {
  const int* sample = nullptr;
  Voice& operator=(const Voice& other) {  // expect: sample
    sample = nullptr;
    if (other.sample) sample = other.sample;
    return *this;
  }
};
