class Grid {
 public:
  explicit Grid(int side) {
    cells_ = side_ * side_;  // expect: side_
    side_ = side;
  }
 private:
  int side_;
  int cells_;
};
