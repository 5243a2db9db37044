class Canvas {
 public:
  explicit Canvas(int n) : pixels_(new int[n]()) {}
  ~Canvas() { delete[] pixels_; }  // expect: pixels_
  int first() const { return pixels_[0]; }

 private:
  int* pixels_;
};
int peek(const Canvas& canvas) {
  Canvas spare = canvas;
  return spare.first();
}
