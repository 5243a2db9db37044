// no-compile: modules and explicit object parameters need a newer compiler
module;
#include <string>
export module shapes;
import std;

export struct Circle {
  int radius; // expect: uninitialized-member radius
  Circle() {}
  int diameter() const { return 2 * radius; }
  int size(this Circle& self) { return 1; }
};
