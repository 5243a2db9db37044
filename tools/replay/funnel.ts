/** How much of some files is lost on the way from text to members' states, and to what. */
import type { TypeRef } from "../../analyzers/code/code.ts";
import type { Member, Routine, SourceFile } from "../../analyzers/code/declarations.ts";
import { append } from "../../analyzers/collections.ts";
import { coverFile, coverStrays, coverType, newCoverage } from "../../analyzers/coverage.ts";
import { isLibraryClass } from "../../analyzers/cpp/library-types.ts";
import { wholeReachOf } from "../../analyzers/flow/effects.ts";
import { UNKNOWN } from "../../analyzers/flow/state.ts";
import { summaryOf } from "../../analyzers/flow/states.ts";
import type { Trace } from "../../analyzers/flow/trace.ts";
import { traceOf } from "../../analyzers/flow/tracer.ts";
import { Files, type Sources } from "../../analyzers/lookup/files.ts";
import { constructorsOf } from "../../analyzers/model/implicit.ts";
import { Project } from "../../analyzers/model/project.ts";
import { elementOf, rawStorageOfMember, scalarOf } from "../../analyzers/model/type-kinds.ts";
import type { TypeModel } from "../../analyzers/model/type-model.ts";

export const STAGES = ["not parsed", "class not found", "type unknown", "state unknown"] as const;
export type Stage = (typeof STAGES)[number];

const everywhere = (): boolean => true;

function whyTypeIsUnknown(written: TypeRef, owner: TypeModel): string | undefined {
  const element = elementOf(written);
  if (element) return whyTypeIsUnknown(element, owner);
  if (written.shape !== "value" || scalarOf(written, (each) => owner.resolve(each))) return undefined;
  const { type, model } = owner.resolve(written);
  if (model || type.shape !== "value" || isLibraryClass(type)) return undefined;
  const isParameter = owner.declaration.file.types.some(({ typeParameters }) =>
    typeParameters.includes(type.path[0] ?? ""),
  );
  return isParameter ? "a template's parameter" : "not found";
}

function whyStateIsUnknown(trace: Trace, member: Member): string | undefined {
  if (trace.understood && !(summaryOf(trace, member).end & UNKNOWN)) return undefined;
  const unknown = wholeReachOf(trace).unknowns.find(({ reaches }) => reaches(member));
  return unknown?.cause ?? (trace.understood ? "handed on, or set in part" : "unparsed");
}

/** A copy that the compiler writes, or a constructor that is private and never defined, so that no code can use it. */
function isLeftToCompiler({ modifiers, parameters, visibility, bodySpan, name }: Routine): boolean {
  const isCopy = parameters.length === 1 && parameters[0]?.type.name === name;
  const isForbidden = visibility === "private" && !bodySpan && !modifiers.has("default");
  return (isCopy && modifiers.has("default")) || (isForbidden && (isCopy || parameters.length === 0));
}

export class Funnel {
  readonly counts = { files: 0, types: 0, constructors: 0, members: 0 };
  /** The places of what is lost at each stage, by cause. */
  readonly losses = new Map<Stage, Map<string, string[]>>(STAGES.map((stage) => [stage, new Map()]));

  private lose(stage: Stage, cause: string, place: string): void {
    append(this.losses.get(stage) ?? new Map(), cause, place);
  }

  /** Adds some files of a repository. Their grammars must be loaded. */
  add(repository: string, sources: Sources, paths: readonly string[]): void {
    const files = new Files(sources, paths);
    const project = new Project(files);
    for (const path of paths) {
      const file = files.get(path);
      if (file) this.file(repository, file, project);
    }
  }

  private file(repository: string, file: SourceFile, project: Project): void {
    const coverage = newCoverage(file.path);
    coverFile(coverage, file, everywhere);
    for (const declaration of file.types.filter(({ form }) => form !== "enum")) {
      const type = project.model(declaration);
      coverType(coverage, type, everywhere);
      if (file.language === "cpp" && !type.faulty) this.members(`${repository}/${file.path}`, type);
    }
    for (const routine of file.routines.filter(({ form }) => form === "constructor")) {
      const owner = project.cpp.ownerOf(routine);
      coverStrays(coverage, [routine], owner && project.model(owner));
    }
    this.counts.files++;
    this.counts.types += coverage.types;
    this.counts.constructors += coverage.constructors;
    for (const { path, line, name, reason } of coverage.gaps)
      this.lose(
        /its class|a class/.test(reason) ? "class not found" : "not parsed",
        reason,
        `${repository}/${path}:${line} ${name}`,
      );
  }

  private members(path: string, type: TypeModel): void {
    const traces = constructorsOf(type)
      .filter((each) => !isLeftToCompiler(each))
      .map((each) => traceOf(type, each));
    for (const member of type.state) {
      this.counts.members++;
      const place = `${path}:${member.file.source.lineAt(member.nameSpan.start)} ${member.type.path.join("::")} ${member.name}`;
      const isRaw = rawStorageOfMember(member, type) !== undefined;
      const typeCause = isRaw ? undefined : whyTypeIsUnknown(member.type, type);
      if (typeCause) this.lose("type unknown", typeCause, place);
      const stateCause =
        isRaw && !member.value && traces.map((trace) => whyStateIsUnknown(trace, member)).find(Boolean);
      if (stateCause) this.lose("state unknown", stateCause, place);
    }
  }
}
