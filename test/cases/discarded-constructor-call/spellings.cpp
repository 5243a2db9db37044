#include <new>
#include <cstdint>
#include <string>
class Account {
 public:
  Account(const std::string& name, int balance) : name_(name), balance_(balance) {}
  explicit Account(const std::string& name) {
    Account(name, 0); // expect: Account
  }
  explicit Account(int balance) : name_("none") {
    Account("none", balance); // expect: Account
  }
  explicit Account(char) { new (this) Account("", 0); }

 private:
  std::string name_;
  int balance_;
};
