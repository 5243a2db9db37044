#include <memory>
namespace art {
template <typename T>
struct Shape {
  T color{};
};
}
struct Circle : art::Shape<int> {
  int radius = 1;
  Circle(const Circle& other);
};
Circle::Circle(const Circle& other) // expect: Shape
    : radius{other.radius} {}
struct Named {
  int name = 0;
};
struct Empty : Named {
  Empty(const Empty& other) : Named() {} // expect: Named
};
struct Tag {};
struct Locked {
  int state = 0;
  Locked() = default;
  Locked(const Locked&) = delete;
};
struct Fine : Tag, Locked, std::enable_shared_from_this<Fine> {
  int size = 0;
  Fine(const Fine& other) : size(other.size) {}
};
struct Aliased : Named {
  using Super = Named;
  Aliased(const Aliased& other) : Super(other) {}
};
