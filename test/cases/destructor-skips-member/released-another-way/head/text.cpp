struct Shape {
  static void rel(Shape* shape);
};
Shape* shapeOf(int size);

class Text {
 public:
  explicit Text(int size) : shape_(shapeOf(size)) {}
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;
  ~Text() { Shape::rel(shape_); }

 private:
  Shape* shape_;
};
