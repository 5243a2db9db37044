#pragma once
class Point {
 public:
  Point(const Point& other);

 private:
  int x_;
  int y_;
  int z_;
};
