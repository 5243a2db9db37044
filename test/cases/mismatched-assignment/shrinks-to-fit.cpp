class Buffer {
 public:
  Buffer(const Buffer& other) : capacity_(other.used_), used_(other.used_), step_(other.step_) {
    bytes_ = new char[used_];
  }

 private:
  int capacity_;
  int used_;
  int step_;
  char* bytes_;
};
