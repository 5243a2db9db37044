import type { Initializer, Routine, SourceFile } from "../code/declarations.ts";
import { firstIndexWhere } from "../collections.ts";
import { listArea, reorderEntries } from "../fixes/initializer-list.ts";
import { isPlainCode } from "../fixes/statements.ts";
import type { Trace } from "../flow/trace.ts";
import { observe } from "../judge/signal.ts";
import type { ListCandidate } from "../judge/signals/order.ts";
import { LIST_SIGNALS } from "../judge/signals/order.ts";
import { folderOf, isHeader } from "../language.ts";
import { initializedMember, inRunOrder, rankOf } from "../model/run-order.ts";
import type { Surroundings, TypeModel } from "../model/type-model.ts";
import { at, atDeclaration, code, type Rule } from "../rule.ts";
import { spanOf } from "../text/span.ts";

/** Other lists are counted only up to this many files, which is enough to tell a habit. */
const MAX_NEIGHBOURS = 8;

/** The entries in the order in which they run. Nothing where that is not certain. */
function runOrderOf(routine: Routine, type: TypeModel): readonly Initializer[] | undefined {
  const { initializers } = routine;
  const isAmbiguous = initializers.some(
    (entry) => rankOf(entry, type) === undefined || initializedMember(entry, type)?.conditional,
  );
  return isAmbiguous || !isPlainCode(routine.file, listArea(routine)) ? undefined : inRunOrder(initializers, type);
}

/** For each list of several entries in the file, whether it is in order. */
function listsIn(file: SourceFile, project: Surroundings): { routine: Routine; isOrdered: boolean }[] {
  const inTypes = file.types.flatMap((declaration) =>
    declaration.routines.map((routine) => ({ routine, declaration })),
  );
  const hasList = ({ routine }: { routine: Routine }): boolean => routine.initializers.length > 1;
  const outside = file.routines.map((routine) => ({ routine })).filter(hasList);
  const all = [
    ...inTypes.filter(hasList),
    ...outside.map(({ routine }) => ({ routine, declaration: project.cpp.ownerOf(routine) })),
  ];
  return all.flatMap(({ routine, declaration }) => {
    const order = declaration && runOrderOf(routine, project.model(declaration));
    return order ? [{ routine, isOrdered: order.every((entry, index) => entry === routine.initializers[index]) }] : [];
  });
}

/** Other types' lists in the same file and, on the second look, in those beside it. */
function neighboursOf({ file, routine, project }: Trace, type: TypeModel): ListCandidate["neighbours"] {
  const { files } = project;
  const isAlike = (path: string): boolean => path !== file.path && isHeader(path) === isHeader(file.path);
  const beside = files.naming(type.name)
    ? files.index.inFolder(folderOf(file.path)).filter(isAlike).slice(0, MAX_NEIGHBOURS)
    : [];
  files.prefetch(beside);
  const lists = [file, ...beside.flatMap((path) => files.get(path) ?? [])].flatMap((each) => listsIn(each, project));
  const others = lists.filter((each) => each.routine.name !== routine.name);
  const ordered = others.filter(({ isOrdered }) => isOrdered).length;
  return { ordered, unordered: others.length - ordered };
}

function failsOnWarnings({ project: { files } }: Trace): boolean {
  return files.index
    .projectFilesIn("")
    .some((path) => /^[^#\n]*-Werror(=reorder)?(?![=\w])/m.test(files.text(path) ?? ""));
}

/** How many entries would have to move: those outside the longest run that is in order. */
function countMisplaced(entries: readonly Initializer[], order: readonly Initializer[]): number {
  const ranks = new Map(order.map((entry, index) => [entry, index]));
  const tails: number[] = [];
  for (const rank of entries.map((entry) => ranks.get(entry) ?? 0))
    tails[firstIndexWhere(tails, (tail) => tail >= rank)] = rank;
  return entries.length - tails.length;
}

export const initializerOrder: Rule = {
  name: "initializer-order",
  severity: "warning",
  summary: "An initializer list is not in the order of declaration.",
  why: "Bases and members are initialized in the order in which they are declared, whatever the list says. A reader is misled about what runs first, and `-Wreorder` fails a strict build.",
  silentOn: [
    "lists and classes whose layout depends on `#if` or a macro",
    "an entry that names no known member or base",
    "a project whose other lists are often out of order",
  ],
  examples: {
    cpp: {
      bad: "struct Point {\n  int x, y;\n  Point(int x, int y) : y(y), x(x) {}\n};",
      good: "struct Point {\n  int x, y;\n  Point(int x, int y) : x(x), y(y) {}\n};",
    },
  },
  similar: { clangTidy: ["clang-diagnostic-reorder-ctor", "clang-diagnostic-reorder"], cppcheck: ["initializerList"] },

  *construction(trace, type) {
    const { routine } = trace;
    const entries = routine.initializers;
    const order = runOrderOf(routine, type);
    if (!order) return;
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
      signals: observe(LIST_SIGNALS, {
        neighbours: neighboursOf(trace, type),
        readsMember: trace.accesses.some(
          (each) =>
            each.binding.kind === "member" &&
            each.mode !== "write" &&
            !!each.initializer &&
            misplaced.includes(each.initializer),
        ),
        failsBuild: failsOnWarnings(trace),
        misplaced: countMisplaced(entries, order),
      }),
      places: [
        { ...at(trace, spanOf(first, misplaced.at(-1)), "the initializer list", edits), extent: routine.span },
        ...declarations.map((member) => atDeclaration(member, undefined, `${member.name} is declared here`)),
      ],
      explains: [entries],
    };
  },
};
