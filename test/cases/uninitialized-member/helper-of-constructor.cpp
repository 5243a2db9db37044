class Outline {
 public:
  Outline(int* points, int count, bool closed) {
    if (count == 0) return;
    closed_ = closed;
    build(points, count);
  }

 protected:
  void build(int* points, int count) {
    if (closed_) points[count - 1] = points[0];
  }

  bool closed_;
};

class Fill {
 public:
  Fill(int* points, int count, bool closed) {
    if (count > 2) closed_ = closed;
    build(points, count);
  }

 protected:
  void build(int* points, int count) {
    if (closed_) points[count - 1] = points[0];
  }

  bool closed_;  // expect: closed_
};
