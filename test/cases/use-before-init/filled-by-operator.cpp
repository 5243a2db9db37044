struct Archive {
  Archive& operator>(int& value);
};
class Header {
 public:
  explicit Header(Archive& in) {
    in > size_;
    padded_ = size_ + 1;
  }

 private:
  int size_;
  int padded_;
};
