import type { Rule } from "../rule.ts";
import { leftRegistered } from "./registrations.ts";
import { unreleasedIn } from "./unreleased.ts";

export const destructorSkipsMember: Rule = {
  name: "destructor-skips-member",
  severity: "warning",
  summary: "An object acquires memory or a handle, and its destructor does not release it.",
  why: "Each object leaks what the member holds. It happens when an owning member is added, and the destructor is forgotten. The same goes for an object that registers itself in several places, and leaves only some.",
  silentOn: [
    "an object that has a parent or a count of references, or that is handed to other code",
    "a member that a helper or a macro releases",
    "a destructor whose body is out of sight",
    "a singleton",
  ],
  examples: {
    cpp: {
      bad: "class Mesh {\n public:\n  Mesh() : points_(new float[9]) {}\n  Mesh(const Mesh&) = delete;\n  Mesh& operator=(const Mesh&) = delete;\n  void shade() { if (!colors_) colors_ = new float[9]; }\n  ~Mesh() {\n    delete[] points_;\n  }\n\n private:\n  float* points_;\n  float* colors_ = nullptr;\n};",
      good: "class Mesh {\n public:\n  Mesh() : points_(new float[9]) {}\n  Mesh(const Mesh&) = delete;\n  Mesh& operator=(const Mesh&) = delete;\n  void shade() { if (!colors_) colors_ = new float[9]; }\n  ~Mesh() {\n    delete[] points_;\n    delete[] colors_;\n  }\n\n private:\n  float* points_;\n  float* colors_ = nullptr;\n};",
    },
  },
  similar: { cppcheck: ["unsafeClassCanLeak"] },

  type: (type, context) => [...unreleasedIn(type, context), ...leftRegistered(type)],
};
