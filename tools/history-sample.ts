/** The commits of a made-up project, oldest first. Three bring a mistake, and two of those are fixed later. */

const client = (methods: string, members: string): string => `#pragma once

class Client {
 public:
  explicit Client(int timeout) : timeout_(timeout) {}
  int timeout() const { return timeout_; }
${methods}
 private:
  int timeout_;
${members}};
`;
const SHOULD_RETRY = "  bool ShouldRetry() { return retries_++ < 3; }\n";

const invoice = (statement: string): string => `namespace Billing;

public class Invoice
{
    private readonly decimal total;

    public Invoice(decimal total)
    {
        ${statement}
    }

    public decimal Total => total;
}
`;

const cart = (parameters: string, initializers: string, members: string): string => `#pragma once

struct Cart {
  explicit Cart(${parameters}) : ${initializers} {}

  int owner_;
${members}};
`;

export const COMMITS: { day: string; title: string; files: Record<string, string> }[] = [
  { day: "2026-01-12", title: "Add the HTTP client", files: { "net/client.h": client("", "") } },
  { day: "2026-01-20", title: "Add the cart", files: { "store/cart.h": cart("int owner", "owner_(owner)", "") } },
  { day: "2026-02-03", title: "Add invoices", files: { "billing/Invoice.cs": invoice("total = total;") } },
  {
    day: "2026-02-12",
    title: "Fix invoices that total zero",
    files: { "billing/Invoice.cs": invoice("this.total = total;") },
  },
  {
    day: "2026-03-02",
    title: "Limit the size of a cart",
    files: { "store/cart.h": cart("int owner, int limit", "owner_(owner), limit_(limit_)", "  int limit_;\n") },
  },
  {
    day: "2026-03-17",
    title: "Retry failed requests",
    files: { "net/client.h": client(SHOULD_RETRY, "  int retries_;\n") },
  },
  {
    day: "2026-06-24",
    title: "Fix requests that never retry in release builds",
    files: { "net/client.h": client(SHOULD_RETRY, "  int retries_ = 0;\n") },
  },
];
