#include <cassert>
#include <memory>
#include <string>

struct Dropped {
  int limit_;
  int delay_;
  Dropped(int limit, int delay) : limit_(limit) {} // expect: delay
};
struct Constant {
  int port_;
  explicit Constant(int port) : port_(80) {} // expect: port
};
struct OnlyChecked {
  int* data_ = nullptr;
  explicit OnlyChecked(int* data) { assert(data); } // expect: data
};
struct Text {
  std::string m_name;
  explicit Text(const std::string& name) {} // expect: name
};
struct MoveOnly {
  std::unique_ptr<int> data_;
  explicit MoveOnly(std::unique_ptr<int> data) {} // expect: data
};
struct Base {
  explicit Base(int id, Base* parent = nullptr);
};
struct Derived : Base {
  Derived(int id, Base* parent) : Base(id) {} // expect: parent
};
struct Delegating {
  Delegating(int width, int height, bool);
  Delegating(int width, int height) : Delegating(width, 0, true) {} // expect: height
};
struct Object {
  explicit Object(Object* parent = nullptr);
};
struct ImplicitBase : Object {
  explicit ImplicitBase(Object* parent) {} // expect: parent
};
struct SecondBase : Base, Object {
  int size_;
  SecondBase(int size, Object* parent) : Base(1), size_(size) {} // expect: parent
};
