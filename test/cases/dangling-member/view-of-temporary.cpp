#include <string>
#include <string_view>
class Key {
 public:
  explicit Key(const std::string& stem) : key_(stem + ".id") {}  // expect: key_
 private:
  std::string_view key_;
};
