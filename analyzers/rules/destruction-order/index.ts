import type { Rule } from "../../rule.ts";
import { usedAfterDeletion } from "./freed.ts";
import { outlivingParts } from "./parts.ts";
import { outlivingWork } from "./work.ts";

export const destructionOrder: Rule = {
  name: "destruction-order",
  severity: "warning",
  summary: "A destructor, a member's destructor or a thread uses a member that has been destroyed by then.",
  why: "Members are destroyed in the reverse order of their declaration. One that keeps a pointer to a later member outlives it, and its destructor works on freed memory. So does a `std::jthread` or the future of `std::async`, which waits for its work only as it ends.",
  silentOn: [
    "a member that the destructor's body ends first",
    "a member whose own destructor is out of sight, or does not use what it was given",
    "a `shared_ptr`, whose object may live on",
  ],
  examples: {
    cpp: {
      bad: "struct Log {\n  std::vector<int> lines;\n};\nstruct Writer {\n  explicit Writer(Log& log) : log_(log) {}\n  ~Writer() { log_.lines.push_back(0); }\n  Log& log_;\n};\nclass Job {\n public:\n  void start() { writer_ = std::make_unique<Writer>(log_); }\n\n private:\n  std::unique_ptr<Writer> writer_;\n  Log log_;\n};",
      good: "struct Log {\n  std::vector<int> lines;\n};\nstruct Writer {\n  explicit Writer(Log& log) : log_(log) {}\n  ~Writer() { log_.lines.push_back(0); }\n  Log& log_;\n};\nclass Job {\n public:\n  void start() { writer_ = std::make_unique<Writer>(log_); }\n\n private:\n  Log log_;\n  std::unique_ptr<Writer> writer_;\n};",
    },
  },
  similar: {},

  type: (type) => [...outlivingParts(type), ...outlivingWork(type), ...usedAfterDeletion(type)],
};
