#pragma once
struct Base {
  explicit Base(int id);
};
class Shape : public Base {
 public:
  Shape(int x, int y);
  explicit Shape(int x);
  Shape();
  explicit Shape(char);

 private:
  int x_;
  int y_;
};
