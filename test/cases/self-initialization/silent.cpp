#include <string>
#include <utility>

struct SameName {
  int value;
  std::string text;
  SameName(int value, std::string text) : value(value), text(std::move(text)) {}
};
struct AddressAndSize {
  void* self;
  unsigned long size;
  AddressAndSize() : self(&self), size(sizeof(size)) {}
};
struct FromOther {
  int value;
  FromOther(const FromOther& other) : value(other.value) {}
};
