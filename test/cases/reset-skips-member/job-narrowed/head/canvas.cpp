class Canvas {
 public:
  void resize(int width, int height) { width_ = width; height_ = height; }
  void stroke() { ++strokes_; }
  void clear() {
    strokes_ = 0;
  }

 private:
  int strokes_ = 0;
  int width_ = 0;
  int height_ = 0;
};
