#pragma once
#include <string>
namespace units {
inline namespace v2 {
typedef int metres;
}
namespace detail {
typedef float tonnes;
}
using namespace detail;
}  // namespace units
namespace u = units;
namespace other {
typedef long ticks;
}

typedef int Tag;
struct Machine {
  typedef std::string Tag;
  typedef unsigned Serial;
};
