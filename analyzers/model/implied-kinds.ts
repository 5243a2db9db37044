/** What a class's own code shows of a member whose type is out of sight. */
import type { TypeRef } from "../code/code.ts";
import type { Member } from "../code/declarations.ts";
import { append, cached, memoize } from "../collections.ts";
import type { TypeModel } from "./type-model.ts";

const CONTEXT_LENGTH = 60;
/** Classes that take `++` or `= nullptr` too, and give themselves a value. */
const CLASS_NAME =
  /ptr|pointer|ref$|shared|unique|weak|iter|atomic|func|fn$|callback|handler|delegate|string|json|var(iant)?$|^Q[A-Z]/i;
const NUMBER = String.raw`(?:unsigned|int|long|short|char|double|float|size_t|u?int\d+_t)[\w\s]*`;

/** Each is tried on the code around the member's name, with `§` in the name's place. */
const AS_SCALAR = [
  /(?:\+\+|--)\s*§|§\s*(?:\+\+|--)|\bswitch\s*\(\s*§\s*\)/,
  /§\s*(?:=\s*(?:nullptr|NULL)\s*;|[=!]=\s*(?:nullptr|NULL)\b)|[:,]\s*§\s*[({]\s*(?:nullptr|NULL)\s*[)}]|\bdelete\s*(?:\[\s*\]\s*)?§/,
  new RegExp(String.raw`_cast\s*<\s*(?:${NUMBER}|[\w\s:]+\*\s*)>\s*\(\s*§\s*\)|\(\s*(?:${NUMBER}|[\w\s:]+\*\s*)\)\s*§`),
];
const AS_CLASS =
  /§\s*(?:\.|\[|->|=\s*(?:std::)?make_|=\s*\[)|(?:^|[^\w\s)]|\breturn)\s*\*\s*§|\bmove\s*\(\s*§|[;{}]\s*§\s*\(/;

/** The code around each use of a word as a name of its own, in the routines where no parameter hides it. */
const contextsIn = memoize((type: TypeModel) => {
  const contexts = new Map<string, string[]>();
  const names = new Set(type.state.map(({ name }) => name));
  for (const { file, span, parametersSpan, parameters, bodySpan } of type.routines) {
    const code = bodySpan ? file.code.slice(parametersSpan.end, span.end).replace(/\bthis\s*->/g, "") : "";
    for (const { 0: word, index } of code.matchAll(/(?<![.\w]|->|::)[A-Za-z_]\w*/g)) {
      if (!names.has(word) || parameters.some(({ name }) => name === word)) continue;
      const end = index + word.length;
      append(
        contexts,
        word,
        `${code.slice(Math.max(0, index - CONTEXT_LENGTH), index)}§${code.slice(end, end + CONTEXT_LENGTH)}`,
      );
    }
  }
  return contexts;
});

function mayBeScalar({ shape, args, path, name }: TypeRef): boolean {
  return shape === "value" && args.length === 0 && /^\w\w+$/.test(name) && path[0] !== "std" && !CLASS_NAME.test(name);
}

function isImplied(member: Member, type: TypeModel): boolean {
  const { type: resolved, model } = type.resolve(member.type);
  if (model || !mayBeScalar(resolved) || type.declaration.typeParameters.includes(resolved.path[0] ?? "")) return false;
  if (member.modifiers.has("bitfield")) return true;
  const contexts = contextsIn(type).get(member.name) ?? [];
  const castToIt = new RegExp(
    String.raw`§\s*[=(]\s*(?:(?:static|reinterpret)_cast\s*<|\()\s*(?:\w+::)*${member.type.name}\s*[>)]`,
  );
  const isScalarUse = (context: string): boolean => [...AS_SCALAR, castToIt].some((pattern) => pattern.test(context));
  return contexts.some(isScalarUse) && !contexts.some((context) => AS_CLASS.test(context));
}

const impliedIn = memoize((_: TypeModel) => new Map<Member, boolean>());

/** The code counts with it, switches on it, sets it to null, compares it with null or casts it, and nowhere uses it as only an object can be used. */
export function isTreatedAsScalar(member: Member, type: TypeModel): boolean {
  return mayBeScalar(member.type) && cached(impliedIn(type), member, () => isImplied(member, type));
}
