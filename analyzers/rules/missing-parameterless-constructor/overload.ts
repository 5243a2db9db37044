/** Gives a C# type the parameterless constructor that it lacks. */
import type { Routine } from "../../code/declarations.ts";
import { allowsVersion } from "../../model/language-version.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { type Edit, insert } from "../../text/edits.ts";

/** The argument that makes `this(...)` reach this constructor and no other. */
function argumentFor(type: TypeModel, target: Routine): string | undefined {
  const [first] = target.parameters;
  // The compiler fills in `[CallerMemberName]` and its like.
  if (!first || first.attributes.length > 0) return undefined;
  const value = target.file.source.slice({ start: first.nameSpan.end, end: first.span.end }).replace(/^\s*=\s*/, "");
  const others = type.constructors.filter((each) => each !== target);
  if (value === "" || others.some(({ parameters }) => parameters.some(({ name }) => name === first.name)))
    return undefined;
  // A bare `null` would also fit a record's copy constructor.
  return others.length > 0 || /null|default|new/.test(value) ? `${first.name}: ${value}` : value;
}

/** Adds a parameterless overload below a constructor whose parameters are all optional. */
export function addParameterless(type: TypeModel, target: Routine): Edit[] | undefined {
  const { source, code: text } = target.file;
  const argument = argumentFor(type, target);
  const lineEnd = target.span.end + source.after(target.span.end).length;
  const isAllowed = type.declaration.form === "class" || allowsVersion(type.project, 10, target.file);
  if (argument === undefined || target.primary || !isAllowed || text.slice(target.span.end, lineEnd).trim() !== "")
    return undefined;
  return [insert(lineEnd, `\n\n${source.indentAt(target.span.start)}public ${type.name}() : this(${argument}) { }`)];
}
