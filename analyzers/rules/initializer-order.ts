import { listArea, reorderEntries } from "../fixes/initializer-list.ts";
import { isPlainCode } from "../fixes/statements.ts";
import { initializedMember, inRunOrder, rankOf } from "../model/run-order.ts";
import { at, atDeclaration, code, type Rule } from "../rule.ts";
import { spanOf } from "../text/span.ts";

export const initializerOrder: Rule = {
  name: "initializer-order",
  severity: "warning",
  summary: "An initializer list is not in the order of declaration.",
  why: "Bases and members are initialized in the order in which they are declared, whatever the list says. A reader is misled about what runs first, and `-Wreorder` fails a strict build.",
  silentOn: [
    "lists and classes whose layout depends on `#if` or a macro",
    "an entry that names no known member or base",
  ],
  examples: {
    cpp: {
      bad: "struct Point {\n  int x, y;\n  Point(int x, int y) : y(y), x(x) {}\n};",
      good: "struct Point {\n  int x, y;\n  Point(int x, int y) : x(x), y(y) {}\n};",
    },
  },
  similar: { clangTidy: ["clang-diagnostic-reorder-ctor", "clang-diagnostic-reorder"], cppcheck: ["initializerList"] },

  *construction(trace, type) {
    const { routine, file } = trace;
    const entries = routine.initializers;
    const isAmbiguous = entries.some(
      (entry) => rankOf(entry, type) === undefined || initializedMember(entry, type)?.conditional,
    );
    if (isAmbiguous || !isPlainCode(file, listArea(routine))) return;
    const order = inRunOrder(entries, type);
    const misplaced = entries.filter((entry, index) => order[index] !== entry);
    const [first] = misplaced;
    const due = first && order[entries.indexOf(first)];
    if (!first || !due) return;
    const edits = reorderEntries(trace, order);
    const declarations = [due, first].flatMap((entry) => initializedMember(entry, type) ?? []);
    yield {
      // One finding for a list, so that it stays the same finding while its entries come and go.
      subject: routine.name,
      message: `${code(due.target.name)} is initialized before ${code(first.target.name)}, though it is listed after it`,
      detail: "Initializers run in the order of declaration, not in the order of this list.",
      places: [
        { ...at(trace, spanOf(first, misplaced.at(-1)), "the initializer list", edits), extent: routine.span },
        ...declarations.map((member) => atDeclaration(member, undefined, `${member.name} is declared here`)),
      ],
      explains: [entries],
    };
  },
};
