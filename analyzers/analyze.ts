import { isStatic, type Routine, type SourceFile } from "./code/declarations.ts";
import { groupBy, isDefined } from "./collections.ts";
import { type Coverage, cover, newCoverage } from "./coverage.ts";
import type { Finding, LineRange, Location } from "./finding.ts";
import { type Inventory, inventoryOf } from "./inventory.ts";
import type { Sources } from "./lookup/files.ts";
import { Project } from "./model/project.ts";
import { signatureOf, type TypeModel } from "./model/type-model.ts";
import type { Place, Report, Rule, RuleOptions } from "./rule.ts";
import { isSuppressed } from "./suppression/index.ts";
import { toFix } from "./text/edits.ts";
import { overlaps, type Span } from "./text/span.ts";

export interface Target {
  path: string;
  /** The lines to look at. Without them, the whole file. */
  lines?: readonly LineRange[];
}

export interface Request {
  sources: Sources;
  targets: readonly Target[];
  /** The files in which a type is found whatever their name. By default, the targets. */
  focus?: readonly string[];
  rules: readonly Rule[];
  options?: RuleOptions;
  takesInventory?: boolean;
}

/** What the analysis of one target gave. */
export interface Outcome {
  findings: Finding[];
  coverage: Coverage;
  inventory: Inventory[];
}

type Touches = (routine: Routine) => boolean;

function toLocation({ file: { path, source }, span, note, extent = span, edits }: Place): Location {
  return {
    path,
    line: source.lineAt(span.start),
    endLine: source.lastLineOf(span),
    column: source.columnAt(span.start),
    note,
    extent: { first: source.lineAt(extent.start), last: source.lastLineOf(extent) },
    fix: edits && toFix(source, edits),
  };
}

type Located = Report & { context: string };

function toFinding(
  rule: Rule,
  owner: string,
  { subject, context, message, detail, places, evidence }: Located,
): Finding | undefined {
  const [first, ...rest] = places.map(toLocation);
  const suppressed = places.some((place) => isSuppressed(rule, place));
  return (
    first && {
      rule: rule.name,
      severity: rule.severity,
      owner,
      subject,
      context,
      message,
      detail,
      locations: [first, ...rest],
      suppressed,
      evidence: evidence === "none" ? undefined : evidence,
      weak: evidence === "none",
    }
  );
}

class Analysis {
  private outcome: Outcome = { findings: [], coverage: newCoverage(""), inventory: [] };
  private readonly request: Request;
  private readonly project: Project;
  private readonly targets: Map<string, Target>;
  private readonly done = new Set<string>();

  constructor(request: Request) {
    this.request = request;
    this.targets = new Map(request.targets.map((target) => [target.path, target]));
    this.project = new Project(request.sources, request.focus ?? [...this.targets.keys()]);
  }

  private touches(file: SourceFile, span: Span): boolean {
    const target = this.targets.get(file.path);
    return (
      target !== undefined &&
      (target.lines?.some(({ first, last }) => overlaps(file.source.lineSpan(first, last), span)) ?? true)
    );
  }

  target(path: string): Outcome {
    this.outcome = { findings: [], coverage: newCoverage(path), inventory: [] };
    this.file(path);
    return this.outcome;
  }

  private file(path: string): void {
    this.project.files.workOn(path);
    const file = this.project.files.get(path);
    if (!file) return;
    const touches: Touches = (routine) => this.touches(routine.file, routine.span);
    for (const declaration of file.types) {
      if (declaration.form !== "enum" && this.touches(file, declaration.span))
        this.type(this.project.model(declaration), touches);
    }
    for (const group of groupBy(file.routines.filter(touches), (each) =>
      [...each.scope, ...each.qualifier].join("."),
    ).values()) {
      const owner = group[0] && this.project.cpp.ownerOf(group[0]);
      if (owner) this.type(this.project.model(owner), touches);
      for (const routine of owner ? [] : group) {
        const name = [...routine.scope, ...routine.qualifier, routine.name].join(".");
        if (routine.bodySpan && routine.qualifier.length === 0) this.run(file, name, undefined, [routine]);
      }
    }
  }

  private type(type: TypeModel, touches: Touches): void {
    const [first = type.declaration] = type.declarations;
    const key = `${first.file.path}:${first.span.start}`;
    if (this.done.has(key)) return;
    this.done.add(key);
    cover(this.outcome.coverage, type);
    if (type.faulty) return;
    if (this.request.takesInventory) this.outcome.inventory.push(inventoryOf(type));
    const routines = type.routines.filter(
      (each) => (each.bodySpan || each.primary) && (each.form !== "method" || touches(each)),
    );
    this.run(first.file, type.qualifiedName, type, routines);
  }

  private *reports(rule: Rule, type: TypeModel | undefined, routines: readonly Routine[]): Iterable<Located> {
    for (const report of (type && rule.type?.(type, this.request.options ?? {})) ?? [])
      yield { ...report, context: "" };
    if (!rule.routine && !rule.construction) return;
    for (const routine of routines) {
      if (routine.form === "method" && !this.isWorthParsing(rule, routine, type)) continue;
      const trace = type?.trace(routine) ?? this.project.trace(routine);
      const constructs = type && trace.understood && routine.form === "constructor" && !isStatic(routine);
      const reports = [...((constructs && rule.construction?.(trace, type)) || []), ...(rule.routine?.(trace) ?? [])];
      for (const report of reports) yield { ...report, context: `${routine.name}(${signatureOf(routine)})` };
    }
  }

  private isWorthParsing({ looksInto }: Rule, routine: Routine, type: TypeModel | undefined): boolean {
    const { file, bodySpan } = routine;
    return (
      looksInto?.({ routine, type, project: this.project, text: file.code.slice(bodySpan?.start, bodySpan?.end) }) ??
      false
    );
  }

  private run(file: SourceFile, owner: string, type: TypeModel | undefined, routines: readonly Routine[]): void {
    const explained = new Set<object>();
    for (const rule of this.request.rules) {
      if (!rule.examples[file.language]) continue;
      const reports = [...this.reports(rule, type, routines)].filter(
        ({ explains }) => !explains?.[0] || !explained.has(explains[0]),
      );
      for (const thing of reports.flatMap(({ explains }) => explains ?? [])) if (thing) explained.add(thing);
      this.outcome.findings.push(...reports.map((report) => toFinding(rule, owner, report)).filter(isDefined));
    }
  }
}

/** Runs the rules on what each target touches, and yields its findings. The grammars must be loaded. */
export function* analyzeEach(request: Request): Generator<Outcome> {
  const analysis = new Analysis(request);
  for (const { path } of request.targets) yield analysis.target(path);
}

/** The findings that stand on the code alone. */
export function analyze(request: Request): Finding[] {
  return [...analyzeEach(request)].flatMap(({ findings }) => findings.filter(({ weak }) => !weak));
}
