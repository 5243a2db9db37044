class Buffer {
 public:
  Buffer() : data_(nullptr), size_(0) {}
  Buffer(const Buffer& other) { *this = other; }  // expect: data_
  Buffer& operator=(const Buffer& other) {
    if (this != &other) {
      delete[] data_;
      size_ = other.size_;
      data_ = new char[size_];
    }
    return *this;
  }
  ~Buffer() { delete[] data_; }

 private:
  char* data_;
  int size_;
};

class Label {
 public:
  Label() : text_(nullptr) {}
  Label(const Label& other) { operator=(other); }  // expect: text_
  Label& operator=(const Label& other) {
    if (this == &other) return *this;
    if (text_) delete text_;
    text_ = other.text_ ? new char(*other.text_) : nullptr;
    return *this;
  }
  ~Label() { delete text_; }

 private:
  char* text_;
};

// The test for self-assignment always passes here, so both members are set.
class Range {
 public:
  Range() : low_(0), high_(0) {}
  Range(const Range& other) { *this = other; }
  Range& operator=(const Range& other) {
    if (this == &other) return *this;
    low_ = other.low_;
    high_ = other.high_;
    return *this;
  }
  int width() const { return high_ - low_; }

 private:
  int low_;
  int high_;
};
