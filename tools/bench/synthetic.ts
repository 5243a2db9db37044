/** Made-up pull requests of any size. */
import { randomUUID } from "node:crypto";
import type { Change } from "../../src/review/change.ts";

function repeat(count: number, line: (index: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, index) => line(index)).join(separator);
}

/** A class whose constructor stores all its parameters but one, with a method for each member. */
export function cppClass(name: string, members: number): string {
  return `class ${name} {
 public:
  ${name}(${repeat(members, (i) => `int value${i}`, ",\n      ")},
      int lost)
      : ${repeat(members, (i) => `value${i}_(value${i})`, ",\n        ")},
        lost_(lost_) {}
${repeat(members, (i) => `  int Scaled${i}(int factor) {\n    if (factor > ${i}) value${i}_ += factor;\n    return value${i}_ * factor;\n  }`)}
 private:
${repeat(members, (i) => `  int value${i}_;`)}
  int lost_;
};
`;
}

/** The same bug, in a class whose members are all set from one parameter. */
export function oneParameterClass(name: string, members: number): string {
  return `class ${name} {
 public:
  ${name}(int value, int lost)
      : ${repeat(members, (i) => `value${i}_(value)`, ",\n        ")},
        lost_(lost_) {}
 private:
${repeat(members, (i) => `  int value${i}_;`)}
  int lost_;
};
`;
}

export function csharpClass(name: string, members: number): string {
  return `public class ${name}
{
    private readonly int _lost;
${repeat(members, (i) => `    private readonly string _value${i};`)}
    public ${name}(${repeat(members, (i) => `string value${i}`, ",\n        ")},
        int lost)
    {
        _lost = _lost;
${repeat(members, (i) => `        _value${i} = value${i} ?? throw new ArgumentNullException(nameof(value${i}));`)}
    }
${repeat(members, (i) => `    public string Value${i} => _value${i};`)}
    public int Lost => _lost;
}
`;
}

/** A pull request that adds the files whole. */
export function adding(files: ReadonlyMap<string, string>): Change {
  const patchOf = (lines: string[]): string =>
    [`@@ -0,0 +1,${lines.length} @@`, ...lines.map((line) => `+${line}`)].join("\n");
  return {
    files: [...files].map(([path, text]) => ({ path, status: "added", patch: patchOf(text.trimEnd().split("\n")) })),
    head: {
      paths: async () => [...files.keys()],
      read: async (path) => (files.has(path) ? Buffer.from(files.get(path) ?? "") : undefined),
    },
    readBase: async () => undefined,
  };
}

/** The change as another installation's, so that nothing that was kept serves it. */
export function unseen(change: Change): Change {
  return { ...change, head: { ...change.head, tenant: randomUUID() } };
}

/** Half C++ and half C#, each file about 8 KB. */
export function manyTexts(count: number): Map<string, string> {
  const file = (index: number): [string, string] =>
    index % 2 === 0
      ? [`part${index % 50}/type${index}.h`, cppClass(`Type${index}`, 50)]
      : [`part${index % 50}/Type${index}.cs`, csharpClass(`Type${index}`, 50)];
  return new Map(Array.from({ length: count }, (_, index) => file(index)));
}

export function manyFiles(count: number): Change {
  return adding(manyTexts(count));
}
