struct Gauge {
  int value_, initial_;
  explicit Gauge(int initial) : value_(initial), initial_(initial) {}
};
struct Turned {
  int width_, height_;
  Turned(int width, int height) : width_(height), height_(width) {}
};
