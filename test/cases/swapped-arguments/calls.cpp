#include <memory>
struct Account {
  Account(int owner, int branch);
};
struct Bank {
  Account open(int owner, int branch) { return Account(branch, owner); } // expect: branch
  auto share(int owner, int branch) { return std::make_shared<Account>(branch, owner); } // expect: branch
  void audit(int owner, int branch) {
    Account account(branch, owner); // expect: branch
    (void)account;
  }
};
