#include "shape.h"
Shape::Shape(int x, int y)
    : Base(0)
    , y_{y}  /* down */ // expect: Shape
    , x_{x}  // across
{}
Shape::Shape(int x)
    : x_(x), // expect: Shape
      // Always on the axis.
      y_(0),
      Base(1) {}
Shape::Shape() : Base(2), y_(0), x_(0) {} // expect: Shape
Shape::Shape(char)
    : Base(3),
#ifdef FLIPPED
      y_(0), x_(0)
#else
      x_(0), y_(0)
#endif
{}
