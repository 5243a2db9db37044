class Loom {
 public:
  Loom() : width_(80), warp_(2), weft_(3) {}
  int weave(int rows) { thread(rows); return length(); }

 private:
  void thread(int rows) { rows_ = rows; picks_ = rows * weft_; }
  int length() const { return rows_ * width_ * warp_ + picks_; }
  int width_;
  int warp_;
  int weft_;
  int rows_;
  int picks_;
};
