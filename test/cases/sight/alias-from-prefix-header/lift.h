#pragma once
class Lift {
 public:
  Lift();
  whole32 climb();
 private:
  whole32 top_;
  whole32 floor_; // expect: uninitialized-member floor_
};
