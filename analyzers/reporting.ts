/** Weighs a rule's report, and turns it into plain data. */

import { groupBy, isDefined } from "./collections.ts";
import type { Finding, Location } from "./finding.ts";
import { type Judgement, judge, roundedConfidence, type Weighed } from "./judge/score.ts";
import type { TypeModel } from "./model/type-model.ts";
import type { Place, Report, Rule } from "./rule.ts";
import { isSuppressed } from "./suppression/index.ts";
import { type TableView, viewOf } from "./table/view.ts";
import { type FileFix, toFix } from "./text/edits.ts";
import { asWritten, isExpanded, writtenColumn } from "./text/expanded-text.ts";

/** A weaker signal is not worth a sentence in a comment. */
const MIN_WEIGHT_TO_SHOW = 0.7;
const ROWS_AROUND = 6;

export interface Judged extends Report {
  context: string;
  judgement: Judgement;
}

export function judged(rule: Rule, report: Report, context: string): Judged {
  return { ...report, context, judgement: judge(rule.name, report.signals ?? []) };
}

/** What a macro's own code does is its author's business, and would be reported wherever it is used. */
export function isOfMacro({ routine, places }: Report): boolean {
  if (!routine) return false;
  return (
    isExpanded(routine.file.source, routine.nameSpan) || places.every(({ file, span }) => isExpanded(file.source, span))
  );
}

function fixAt({ file, edits = [], editsElsewhere = [] }: Place): FileFix[] | undefined {
  const parts = [{ file, edits }, ...editsElsewhere]
    .filter((part) => part.edits.length > 0)
    .map((part) => {
      const written = asWritten(part.file.source, part.edits);
      const fix = written && toFix(...written);
      return fix && { ...fix, path: part.file.path };
    });
  return parts.length > 0 && parts.every(isDefined) ? parts : undefined;
}

function toLocation(place: Place): Location {
  const { file, span, note, extent = span, isEvidence = false } = place;
  const { path, source } = file;
  return {
    path,
    line: source.lineAt(span.start),
    endLine: source.lastLineOf(span),
    column: writtenColumn(source, span.start),
    note,
    isEvidence,
    extent: { first: source.lineAt(extent.start), last: source.lastLineOf(extent) },
    fix: fixAt(place),
  };
}

/** The strongest signal of each kind of evidence, since those of one kind say much the same. */
function shownOf(signals: readonly Weighed[]): Weighed[] {
  const worthSaying = signals.filter(
    ({ weight }, index) => weight >= MIN_WEIGHT_TO_SHOW || (index === 0 && weight > 0),
  );
  return [...groupBy(worthSaying, ({ evidence }) => evidence).values()].flatMap((each) => each.slice(0, 1));
}

function placesOf(signals: readonly Weighed[]): Place[] {
  return signals.flatMap(({ at }) => (at ? [{ ...at, isEvidence: true }] : []));
}

function tableAround(subject: string, type: TypeModel | undefined): TableView | undefined {
  const member = type?.ownMember(subject);
  const index = type && member ? type.state.indexOf(member) : -1;
  return type && index >= 0
    ? viewOf(type, type.state.slice(Math.max(0, index - ROWS_AROUND), index + ROWS_AROUND))
    : undefined;
}

/** `type` is given where the finding is to carry its table. */
export function toFinding(rule: Rule, owner: string, report: Judged, type: TypeModel | undefined): Finding | undefined {
  const { subject, context, message, fixCondition, judgement } = report;
  const { verdict, signals } = judgement;
  const shown = shownOf(signals);
  const isListed = ({ span }: Place): boolean => report.places.some((each) => each.span === span);
  const [first, ...rest] = [...report.places, ...placesOf(shown).filter((each) => !isListed(each))].map(toLocation);
  const inFavour = signals.filter(({ weight }) => weight > 0);
  const isAdvice = rule.severity === "advice";
  return (
    first && {
      rule: rule.name,
      severity: rule.severity,
      owner: report.owner ?? owner,
      subject,
      context,
      message,
      detail: [report.detail, ...shown.map(({ sentence }) => sentence)].filter(Boolean).join(" "),
      locations: [first, ...rest],
      suppressed: [...report.places, ...placesOf(inFavour)].some((place) => isSuppressed(rule, place)),
      evidence: isAdvice ? undefined : (shown[0]?.evidence ?? report.evidence ?? "pattern"),
      signals: signals.map(({ name, sentence, weight, evidence }) => ({ name, sentence, weight, evidence })),
      confidence: roundedConfidence(judgement),
      verdict,
      fixCondition,
      table: verdict === "silent" || isAdvice || report.owner ? undefined : tableAround(subject, type),
    }
  );
}
