struct Shape {
  int color = 0;
};
struct Circle : Shape {
  int radius = 1;
  Circle& operator=(const Circle& other) {  // expect: Shape
    radius = other.radius;
    return *this;
  }
};
struct Square : Shape {
  int side = 1;
  Square& operator=(const Square& other) {
    Shape::operator=(other);
    side = other.side;
    return *this;
  }
};
