#ifdef __cplusplus
template <typename T>
struct Pair {
  Pair() : x(), y() {}
  T x, y;
};
typedef Pair<float> Point;
#else
struct Point {
  float x, y;
};
#endif

class Cloud {
 public:
  Cloud() : count_(0) {}
  void add(float x) { sum_.x += x; }

 private:
  int count_;
  Point sum_;
};
