#include "units.h"
using other::ticks;
class Crane : public Machine {
 public:
  Crane() : hooks_(1) {}
  double lift() const { return reach_ * load_ * age_ * serial_ * hooks_ * tag_.size(); }

 private:
  int hooks_;
  units::metres reach_; // expect: uninitialized-member reach_
  u::tonnes load_; // expect: uninitialized-member load_
  ticks age_; // expect: uninitialized-member age_
  Serial serial_; // expect: uninitialized-member serial_
  Tag tag_;
};

template <class T> struct Crate { Crate(); T held; };
template <> struct Crate<bool> { Crate(); bool full; };
template <class T> Crate<T>::Crate() : held() {}
Crate<bool>::Crate() : full(full) {} // expect: self-initialization full
