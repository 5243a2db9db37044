/** What the copies that the compiler writes go on sharing with their original. */
import type { Expr } from "../../code/code.ts";
import type { Member } from "../../code/declarations.ts";
import { isThis, lastName, someWithin } from "../../code/expressions.ts";
import type { Use } from "../../flow/effects.ts";
import { tracesNaming } from "../../flow/member-uses.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { spotOf } from "../../judge/phrases.ts";
import { observe, type Sign } from "../../judge/signal.ts";
import { SHARING_SIGNALS } from "../../judge/signals/assignments.ts";
import { scalarOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { atConstructor, atDeclaration, type Context, code, type Report } from "../../rule.ts";
import { copiesOf } from "../../table/copies.ts";
import { implicitCopiesOf } from "../../table/implicit-copies.ts";
import { argumentsFor, classOfPart, keeperOf } from "../../table/kept-addresses.ts";
import { type Mention, makingsOf, siteOf, withExpressionSetting } from "../../table/users.ts";
import { type Value, valuesOf } from "../../table/values.ts";
import { aimedInside, isConstructor, ownFreeingOf } from "./sharing.ts";

/** `this`, a lambda that uses the object, or a function that is bound to it. */
function holdsObject(trace: Trace, value: Expr): boolean {
  if (value.kind === "lambda")
    return (
      trace.accesses.some((each) => each.lambda === value && each.binding.kind === "member") ||
      value.captures.some(isThis)
    );
  const isBound =
    value.kind === "call" &&
    /^bind/.test(lastName(value.callee) ?? "") &&
    someWithin(value, ({ kind }) => kind === "this");
  return value.kind === "this" || isBound;
}

/** Where a constructor builds the member with the object's address, which the member's class keeps. */
function builtWithObject(member: Member, type: TypeModel): Value | undefined {
  for (const trace of member.type.shape === "value" ? tracesNaming(type, member.name, isConstructor) : []) {
    for (const args of argumentsFor(trace, member)) {
      const index = args.findIndex(({ value }) => isThis(value));
      const [given, part] = [args[index], index >= 0 ? classOfPart(member, type) : undefined];
      if (given && part && keeperOf(trace, part, args, index)) return { trace, expr: given.value };
    }
  }
  return undefined;
}

function reasonNotToShare(member: Member, type: TypeModel): { sign: Sign; fault: string } | undefined {
  const about = (use: Pick<Use, "trace" | "expr">, sentence: string, note: string): Sign => ({
    sentence,
    at: spotOf(use, note),
  });
  const freeing = ownFreeingOf(member, type);
  if (freeing && scalarOfMember(member, type))
    return {
      sign: about(freeing, `The destructor frees ${code(member.name)}.`, "freed here"),
      fault: "Both objects then free the same thing.",
    };
  const mayHoldObject =
    member.type.shape === "pointer" || member.type.name === "function" || /iterator|view/.test(member.type.name);
  const aim = mayHoldObject
    ? (valuesOf(member, type, isConstructor).find((each) => holdsObject(each.trace, each.expr)) ??
      aimedInside(type, member))
    : builtWithObject(member, type);
  return (
    aim && {
      sign: about(aim, `The constructor makes ${code(member.name)} refer to its own object.`, "aimed here"),
      fault: "In the copy it goes on using the original.",
    }
  );
}

function signAt(mention: Mention | undefined, type: TypeModel, sentence: string): Sign | undefined {
  const site = mention && siteOf(mention, type);
  return site && { sentence, at: { ...site, note: "copied here" } };
}

function copierOf(type: TypeModel): Sign | undefined {
  const made = makingsOf(type).find(({ how }) => how === "copied" || how === "relocated");
  const sentence =
    made?.how === "copied"
      ? `Other code copies a ${code(type.name)}.`
      : `A container holds ${code(type.name)} objects, and copies them as it grows.`;
  return signAt(made, type, sentence);
}

export function* sharedImplicitly(type: TypeModel, { pastOf }: Context): Iterable<Report> {
  const hasDestructor = type.routines.some(({ form, bodySpan }) => form === "destructor" && bodySpan);
  const usesThis = type.state.some(({ value }) => value) || type.constructors.some(({ bodySpan }) => bodySpan);
  for (const member of hasDestructor || usesThis ? type.state : []) {
    const reason = reasonNotToShare(member, type);
    const copies = reason ? implicitCopiesOf(type) : [];
    const implicit = copies.find(({ declaration }) => declaration) ?? copies[0];
    if (!reason || !implicit) continue;
    const { declaration, role } = implicit;
    const name = `${declaration ? "defaulted" : "implicit"} ${role === "assign" ? "assignment" : `${role} constructor`}`;
    const copier = !declaration && role === "copy" ? copierOf(type) : undefined;
    const writesOtherCopy = copiesOf(type).some(({ isWhole, kind }) => isWhole && kind !== "clone" && kind !== "swap");
    yield {
      subject: member.name,
      routine: declaration,
      message: `The ${name} shares ${code(member.name)} with the original`,
      detail: reason.fault,
      signals: observe(SHARING_SIGNALS, {
        member,
        reason: reason.sign,
        implicit,
        writesOtherCopy,
        copier,
        isDeclared: false,
        past: pastOf(type),
      }),
      places: [
        ...(declaration ? [atConstructor(declaration, "the copy")] : []),
        ...(reason.sign.at ? [reason.sign.at] : []),
        atDeclaration(member),
      ],
    };
  }
}

/** `with` copies a record's members as they are, and does not run the initializers that worked them out. */
export function* staleUnderWith(type: TypeModel): Iterable<Report> {
  for (const member of type.has("record") && type.primaryConstructor ? type.state : []) {
    const reads = member.initializer && !member.setter ? traceOf(type, member.initializer).accesses : [];
    const sources = reads.map(({ binding }) => binding.name).filter((name) => type.ownMember(name)?.positional);
    const source = sources.find((name) => withExpressionSetting(name, type)) ?? sources[0];
    if (!source) continue;
    const copier = signAt(
      withExpressionSetting(source, type),
      type,
      "A `with` expression changes what it is worked out from.",
    );
    const reason = { sentence: `The property is worked out once, from ${code(source)}.` };
    const implicit = { role: "copy" as const, declaration: undefined };
    yield {
      subject: member.name,
      message: `${code(member.name)} goes stale under \`with\``,
      detail: `The new record keeps the value that the old ${code(source)} gave. A property with \`=>\` would follow it.`,
      signals: observe(SHARING_SIGNALS, {
        member,
        reason,
        implicit,
        writesOtherCopy: false,
        copier,
        isDeclared: false,
        past: undefined,
      }),
      places: [atDeclaration(member)],
    };
  }
}
