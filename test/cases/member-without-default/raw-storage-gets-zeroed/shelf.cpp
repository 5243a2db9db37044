// The bytes are raw storage for placement new. The suggested `{}` clears all of them at every construction.
#include <cstddef>
#include <cstdint>
#include <new>

template <typename Item, std::size_t Count>
class Shelf {
  alignas(alignof(Item)) std::uint8_t bytes_[Count * sizeof(Item)];  // expect: bytes_

 public:
  Item* slots() const { return (Item*)(&bytes_); }
};

struct Pantry {
  Shelf<int, 65536> top;
  int stock() { return *new (top.slots()) int(3); }
};
