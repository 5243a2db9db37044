class Loom {
 public:
  Loom() : width_(80), warp_(2), weft_(3) {}
  int weave(int rows) { return rows * width_ * warp_ * weft_; }

 private:
  int width_;
  int warp_;
  int weft_;
};
