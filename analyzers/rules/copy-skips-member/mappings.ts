/** The members that a mapping between two types leaves out. */
import type { Member, Routine, SourceFile } from "../../code/declarations.ts";
import { plainName } from "../../code/names.ts";
import type { Trace } from "../../flow/trace.ts";
import { observe } from "../../judge/signal.ts";
import { MAPPING_SIGNALS } from "../../judge/signals/mappings.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, type Context, code, type Report } from "../../rule.ts";
import {
  isStillCarried,
  type Mapping,
  mappingsIn,
  memberNamedLike,
  type Namesakes,
  namesakeIn,
  namesakesOf,
  typeOfSource,
} from "../../table/mappings.ts";
import { carriesMembers } from "../../table/namesake-lines.ts";
import { droppedFrom, isNewMember, isNewToMappings, type Past } from "../../table/past.ts";
import { mappingKey } from "../../table/record.ts";
import { tracesIn, usersOf } from "../../table/users.ts";
import type { Edit } from "../../text/edits.ts";
import { spanOf } from "../../text/span.ts";
import { addLine } from "./mapping-fix.ts";

/** What a mapping leaves out. Where its target's type is out of sight, only the name is known. */
interface Omission {
  name: string;
  member?: Member;
  namesake?: Member | Routine | undefined;
  edits?: Edit[] | undefined;
  membersPast?: Past | undefined;
}

/** The lines that the change takes out of the mapping, though both types may still have the member. */
function droppedLines(mapping: Mapping, found: Namesakes | undefined, context: Context): string[] {
  const { trace, target } = mapping;
  const mayHave = (type: TypeModel | undefined, name: string): boolean =>
    !type || type.hasUnknownBase || !!memberNamedLike(type, name);
  const hasSource = (name: string): boolean =>
    mapping.sources.some((source) => mayHave(typeOfSource(trace, source), name));
  const isComputed = (name: string): boolean => {
    const member = found && memberNamedLike(found.target, name);
    return !!member && !member.stored && !member.setter;
  };
  return droppedFrom(context.pastOf(trace.type), mappingKey(trace.routine, target.name)).filter(
    (name) => mayHave(found?.target, name) && !isComputed(name) && hasSource(name) && !isStillCarried(name, mapping),
  );
}

function isInUse({ member, namesake }: Omission): boolean {
  return ![member, namesake].some((each) => each?.attributes.includes("Obsolete"));
}

function omissionsOf(mapping: Mapping, context: Context): Omission[] {
  const found = namesakesOf(mapping);
  const omissionOf = (name: string): Omission => {
    const member = found && memberNamedLike(found.target, name);
    if (!member) return { name };
    const namesake = namesakeIn(mapping, member);
    const owners = [
      found.target.declarerOf(member),
      namesake && "kind" in namesake ? found.source?.declarerOf(namesake) : found.source,
    ];
    const membersPast = owners.map(context.pastOf).find((each) => isNewMember(each, name));
    return { name, member, namesake, membersPast, edits: namesake && addLine(mapping, found.target, member, namesake) };
  };
  const shared = found?.omitted.filter((each) => context.recalls || namesakeIn(mapping, each)) ?? [];
  return [...new Set([...shared.map(({ name }) => name), ...droppedLines(mapping, found, context)])]
    .map(omissionOf)
    .filter(isInUse);
}

export function* omittedBy(trace: Trace, context: Context): Iterable<Report> {
  const { routine } = trace;
  const past = context.pastOf(trace.type);
  for (const mapping of trace.understood ? mappingsIn(trace) : []) {
    const { target, object, list, lines, isOwn } = mapping;
    const source = object ? code(trace.text(object)) : "This object";
    const key = mappingKey(routine, target.name);
    const extent = list ?? spanOf(lines[0]?.span ?? routine.nameSpan, lines.at(-1)?.span);
    for (const { name, member, namesake, edits, membersPast } of omissionsOf(mapping, context))
      yield {
        subject: name,
        routine,
        message: `The mapping to ${code(target.name)} leaves out ${code(name)}`,
        detail: `${namesake ? `${source} has ${code(namesake.name)} too, and its value` : "Its value"} does not reach the ${code(target.name)}.`,
        signals: observe(MAPPING_SIGNALS, { member: { name }, key, past, membersPast, mapping }),
        fixCondition: `If the mapping should carry ${code(name)}`,
        places: [
          { ...at(trace, { start: extent.start, end: extent.start + 1 }, "the mapping", edits), extent },
          ...(member ? [atDeclaration(member)] : []),
          ...(namesake && namesake !== member ? [atDeclaration(namesake, undefined, "its namesake")] : []),
        ],
        explains: isOwn && routine.form === "constructor" ? [member] : [],
      };
  }
}

/** Where a change only adds a member, the mappings that lack it are among the type's users. */
export function* omittedByUsers(type: TypeModel, context: Context): Iterable<Report> {
  const past = context.pastOf(type);
  const added = new Set(past?.now.rows.filter((row) => isNewToMappings(past, row)).map(({ member }) => member));
  if (added.size === 0) return;
  const names = new Set([type, ...type.ancestors].flatMap(({ members }) => members.map(({ name }) => plainName(name))));
  const users = usersOf(type).files.filter(({ text }) => carriesMembers(text, names));
  const files = users.flatMap(({ path }) => type.project.files.get(path) ?? []);
  const mappersIn = (file: SourceFile): Trace[] =>
    tracesIn(file, type, ({ start, end }) => carriesMembers(file.code.slice(start, end), names));
  for (const trace of files.flatMap(mappersIn)) {
    const owner = trace.type?.qualifiedName ?? nameOfFunction(trace.routine);
    for (const report of omittedBy(trace, context)) if (added.has(report.subject)) yield { ...report, owner };
  }
}

function nameOfFunction({ scope, qualifier, name }: Routine): string {
  return [...scope, ...qualifier, name].join(".");
}
