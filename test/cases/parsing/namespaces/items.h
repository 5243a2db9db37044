#pragma once

namespace disk {
struct Item {
  Item();
  int size;
};
}
namespace net::http {
struct Item {
  Item();
  int size; // expect: uninitialized-member size
  int port;
  bool empty() const { return size == 0; }
};
}
