/** The repository and the pull request that the demo reviews. */

const header = (members: string): string => `#pragma once

class Client {
 public:
  explicit Client(int timeout);
  int timeout() const { return timeout_; }
${members}};
`;

export const BEFORE = {
  "CMakeLists.txt": "project(client CXX)\nset(CMAKE_CXX_STANDARD 17)\nadd_library(client src/client.cpp)\n",
  "src/client.h": header(`
 private:
  int timeout_;
`),
  "src/client.cpp": `#include "client.h"

Client::Client(int timeout) : timeout_(timeout) {}
`,
};

export const PULL_REQUEST = {
  "src/client.h": header(`  bool ShouldRetry() { return retries_++ < 3; }

 private:
  int timeout_;
  int retries_;
`),
  "app/Invoice.cs": `namespace Billing;

public class Invoice
{
    private readonly decimal total;

    public Invoice(decimal total)
    {
        total = total;
    }

    public decimal Total => total;
}
`,
};

const cart = (added: string): string => `#pragma once

class Cart {
 public:
  Cart() = default;
  Cart(const Cart& other);

 private:
  int items_ = 0;
  int price_ = 0;
${added}};
`;

/** A further change, whose mistake can be mended only in a file that the pull request does not touch. */
export const OUTSIDE_THE_DIFF = {
  before: {
    "src/cart.h": cart(""),
    "src/cart.cpp": `#include "cart.h"

Cart::Cart(const Cart& other) : items_(other.items_), price_(other.price_) {}
`,
  },
  after: {
    "src/cart.h": cart(`  int discount_ = 0;

 public:
  void AddDiscount(int amount) { discount_ += amount; }
  int Total() const { return items_ * price_ - discount_; }
`),
  },
};
