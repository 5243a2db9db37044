/** The single cases behind the figures. */
import { groupBy } from "../../../analyzers/collections.ts";
import { PRIORS } from "../../../analyzers/judge/priors.ts";
import type { BugCase, Evidence, Seen } from "./evidence.ts";
import { columns } from "./figures.ts";
import type { Judge } from "./judges.ts";
import type { Fit, Weights } from "./regression.ts";

function describe(candidate: Seen, judge: Judge): string {
  const { rule, owner, subject, routine, path, line, signals } = candidate;
  return `${judge(candidate).toFixed(2)} ${rule} ${owner} ${subject} ${routine.slice(0, 60)} at ${path}:${line} [${signals.join(" ")}]`;
}

export function listMissed({ bugs }: Evidence, judge: Judge, threshold: number): string[] {
  const why = ({ candidates, others, build }: BugCase): string[] => {
    if (!build) return ["not replayed"];
    if (candidates.length > 0) return candidates.map((each) => describe(each, judge));
    const near = others.slice(0, 3).map(({ rule, owner, subject }) => `${rule} ${owner} ${subject}`);
    return [`no candidate${others.length > 0 ? `; ${others.length} others, such as ${near.join(", ")}` : ""}`];
  };
  return bugs
    .filter(({ candidates }) => !candidates.some((each) => judge(each) >= threshold))
    .sort((a, b) => a.bug.kind.localeCompare(b.bug.kind))
    .map((each) => {
      const { commit, fix, kind, owner, routine, names, path } = each.bug;
      const lost = each.released?.length ? " (the release caught it)" : "";
      return [
        `MISSED ${kind} ${each.repository} ${commit} fix ${fix} ${owner}.${routine} ${names} in ${path}${lost}`,
        ...why(each),
      ].join("\n    ");
    });
}

export function listComments({ commits }: Evidence, judge: Judge, threshold: number): string[] {
  return commits
    .flatMap(({ candidates }) => candidates.filter((each) => judge(each) >= threshold))
    .map(
      (each) => `COMMENT ${each.repository} ${each.commit} ${each.fate || "not followed"}: ${describe(each, judge)}`,
    );
}

/** How often each rule and signal holds among mended candidates and the others, and what the fit makes of that. */
export function listSignals(labels: readonly Seen[], fit: Fit): string[] {
  const table = (kind: keyof Weights, holds: (candidate: Seen, name: string) => boolean): string => {
    const rows = Object.entries(PRIORS[kind]).map(([name, prior]) => {
      const byFate = groupBy(
        labels.filter((each) => holds(each, name)),
        ({ fate }) => fate === "mended",
      );
      const counts = [true, false].flatMap((isMended) => {
        const found = byFate.get(isMended) ?? [];
        return [found.length, new Set(found.map(({ commit }) => commit)).size];
      });
      return [name, ...counts, prior, fit.fitted[kind].has(name) ? (fit[kind][name] ?? 0).toFixed(2) : "by hand"];
    });
    return columns([[kind, "mended", "commits", "others", "commits", "prior", "fitted"], ...rows]);
  };
  return [
    table("rules", ({ rule }, name) => rule === name),
    "",
    table("signals", ({ signals }, name) => signals.includes(name)),
  ];
}
