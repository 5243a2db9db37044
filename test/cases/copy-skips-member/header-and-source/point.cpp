#include "point.h"
Point::Point(const Point& rhs) { // expect: z_
  x_ = rhs.x_;
  y_ = rhs.y_;
}
