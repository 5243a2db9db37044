struct Fine {
  int a, b, x;
  explicit Fine(int x) {
    this->x = x;
    a = b = 5;
  }
  void copy(Fine& other) { other.a = a; }
  void twice() { a += a; }
  void quiet(int unused) { unused = unused; }
  static void noObject(int x) { x = x; }
};
struct Register {
  volatile int status = 0;
  void acknowledge() { status = status; }
};
struct Point {
  int x, y;
};
struct Designated {
  int x = 0, y = 0;
  Point point() const { return Point{.x = x, .y = y}; }
};
