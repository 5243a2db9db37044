import type { Expr } from "../code/code.ts";
import type { Member } from "../code/declarations.ts";
import { identifiersIn, sameName } from "../code/names.ts";
import { isAssignable } from "../fixes/members.ts";
import { maySet } from "../flow/effects.ts";
import { changes } from "../flow/member-uses.ts";
import { areInterchangeable, backingFieldOf, plainAccessOf, referredToBeSet } from "../flow/properties.ts";
import type { Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { sameType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atDeclaration, code, type Report, type Rule } from "../rule.ts";
import { replace } from "../text/edits.ts";

function ofAnotherProperty(trace: Trace, type: TypeModel, property: Member): Report | undefined {
  const used = plainAccessOf(trace) ?? referredToBeSet(trace);
  const field = trace.bindingOf(used);
  if (!used || field?.kind !== "member" || field.form !== "field" || field.modifiers.has("const")) return undefined;
  const own = backingFieldOf(type, property);
  if (!own || own === field || !areInterchangeable(type, own.type, field.type)) return undefined;
  const reads = trace.routine.form === "getter";
  // A setter may look at its own field first. It is wrong only if it never sets that.
  const usesOwn = reads ? identifiersIn(trace.text(trace.routine.span)).has(own.name) : maySet(trace, own);
  const owner = type.members.find((each) => each.form === "property" && sameName(each.name, field.name));
  if (usesOwn || !owner) return undefined;
  const compiles = !trace.accessesOf(field).some(changes) || isAssignable(trace, own);
  const uses = trace.accessesOf(field).map(({ expr }) => replace(expr, trace.text(expr).replace(field.name, own.name)));
  return {
    subject: property.name,
    message: `The ${trace.routine.form} of ${code(property.name)} uses ${code(field.name)}, not ${code(own.name)}`,
    detail: `That field belongs to ${code(owner.name)}, so ${reads ? "this returns the wrong value" : "setting this property changes that one"}.`,
    fixCondition: `If ${code(property.name)} should have its own value`,
    places: [at(trace, used, "used here", compiles ? uses : undefined), atDeclaration(own, undefined, "its own field")],
    explains: [used, own],
  };
}

/** The wrapped object's property is in sight and open to writing. */
function isSettable(trace: Trace, object: Expr, name: string): boolean {
  const declared = trace.bindingOf(object)?.type;
  const member = declared && trace.resolve(declared).model?.member(name);
  const writer = member?.form === "property" ? member.setter : member;
  return writer?.visibility === "public" && !writer.modifiers.has("init") && !writer.modifiers.has("readonly");
}

/** A wrapper whose one accessor forwards to its namesake, and whose other forwards to a neighbour's. */
function ofWrappedObject(trace: Trace, type: TypeModel, property: Member): Report | undefined {
  const counterpart = trace.routine === property.getter ? property.setter : property.getter;
  const used = plainAccessOf(trace);
  if (!counterpart?.bodySpan || used?.kind !== "member" || trace.bindingOf(used) || used.name === property.name)
    return undefined;
  const right = plainAccessOf(traceOf(type, counterpart));
  const neighbour = type.ownMember(used.name);
  const isLopsided =
    right?.kind === "member" && right.name === property.name && trace.text(right.object) === trace.text(used.object);
  if (!isLopsided || neighbour?.form !== "property" || !sameType(neighbour.type, property.type)) return undefined;
  const compiles = trace.routine.form === "getter" || isSettable(trace, used.object, property.name);
  return {
    subject: property.name,
    message: `The ${trace.routine.form} of ${code(property.name)} uses ${code(trace.text(used))}`,
    detail: `The ${counterpart.form} uses ${code(trace.text(right))}, so a value that is set cannot be read back.`,
    fixCondition: `If both accessors are meant for ${code(property.name)}`,
    places: [at(trace, used, "used here", compiles ? [replace(used.nameSpan, property.name)] : undefined)],
  };
}

export const wrongBackingField: Rule = {
  name: "wrong-backing-field",
  severity: "warning",
  summary: "An accessor uses another property's field and not its own.",
  why: "A property was copied and one name was left behind. Two properties now share a value, and a field is cut off.",
  silentOn: [
    "an alias, which has no field of its own",
    "constants, and fields of another type",
    "a wrapper whose accessors agree with each other",
  ],
  examples: {
    csharp: {
      bad: "public class Point\n{\n    private int _x;\n    private int _y;\n    public int X { get => _x; set => _x = value; }\n    public int Y { get => _x; set => _y = value; }\n}",
      good: "public class Point\n{\n    private int _x;\n    private int _y;\n    public int X { get => _x; set => _x = value; }\n    public int Y { get => _y; set => _y = value; }\n}",
    },
  },
  similar: {},

  *routine(trace) {
    const { type, routine } = trace;
    if (!type || !trace.understood || routine.member?.form !== "property" || routine.form === "initializer") return;
    const report = ofAnotherProperty(trace, type, routine.member) ?? ofWrappedObject(trace, type, routine.member);
    if (report) yield report;
  },
};
