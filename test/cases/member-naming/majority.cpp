class Box {
  int width_ = 0;
  int height_ = 0;
  int m_depth = 0; // expect: m_depth
  static const int kSides = 6;
  const int MAX_SIDE = 9;
  int* d_ptr = nullptr;
 public:
  int tag = 0;
};
class Undecided {
  int m_left = 0;
  int right_ = 0;
};
class Taken {
  int first = 0;
  int second = 0;
  int size_ = 0;
  int size() const { return size_; }
};
