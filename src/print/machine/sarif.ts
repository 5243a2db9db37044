import type { ArtifactChange, Fix, Log, PhysicalLocation, ReportingDescriptor, Result as SarifResult } from "sarif";
import type { Rule, Severity } from "../../../analyzers/rule.ts";
import { RULES } from "../../../analyzers/rules/index.ts";
import { manifest } from "../../files/assets.ts";
import type { FixPart, Placed, Result } from "../../review/result.ts";
import { rulePage } from "../manual/rule-page.ts";
import { omissionsOf } from "../omissions.ts";

const LEVELS = { error: "error", warning: "warning", advice: "note" } as const satisfies Record<Severity, string>;

function located(path: string, region?: PhysicalLocation["region"]): PhysicalLocation {
  return { artifactLocation: { uri: path.split("/").map(encodeURIComponent).join("/") }, region };
}

function descriptorOf(rule: Rule): ReportingDescriptor {
  return {
    id: rule.name,
    shortDescription: { text: rule.summary },
    fullDescription: { text: rule.why },
    help: { text: rule.why, markdown: rulePage(rule) },
    defaultConfiguration: { level: LEVELS[rule.severity] },
  };
}

function changeOf({ path, startLine, endLine, replacement, replaced }: FixPart): ArtifactChange {
  // A region leaves out its last line end, unless it runs to the start of the next line.
  const end =
    replacement === ""
      ? { endLine: endLine + 1, endColumn: 1 }
      : { endLine, endColumn: (replaced.at(-1)?.length ?? 0) + 1 };
  const replacements = [
    { deletedRegion: { startLine, startColumn: 1, ...end }, insertedContent: { text: replacement } },
  ];
  return { artifactLocation: located(path).artifactLocation ?? {}, replacements };
}

function fixesOf({ fix }: Placed): Fix[] | undefined {
  const description = fix?.condition === undefined ? undefined : { text: fix.condition };
  return fix && [{ description, artifactChanges: fix.parts.map(changeOf) }];
}

function resultOf(finding: Placed): SarifResult {
  const { rule, severity, message, detail, path, line, endLine, column, related, fingerprint } = finding;
  return {
    ruleId: rule,
    ruleIndex: RULES.findIndex(({ name }) => name === rule),
    level: LEVELS[severity],
    message: { text: `${message}. ${detail}` },
    locations: [{ physicalLocation: located(path, { startLine: line, startColumn: column, endLine }) }],
    relatedLocations: related.map((place, id) => ({
      id,
      physicalLocation: located(place.path, { startLine: place.line }),
      message: { text: place.message },
    })),
    partialFingerprints: { "ctorlint/v1": fingerprint },
    fixes: fixesOf(finding),
  };
}

export function formatSarif(result: Result): string {
  const notifications = omissionsOf(result).map(({ path, line, text }) => ({
    level: "note" as const,
    message: { text },
    locations: [{ physicalLocation: located(path, line === undefined ? undefined : { startLine: line }) }],
  }));
  const log: Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "ctorlint", version: manifest().version, rules: RULES.map(descriptorOf) } },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
        columnKind: "utf16CodeUnits",
        results: result.findings.map(resultOf),
      },
    ],
  };
  return JSON.stringify(log, null, 2);
}
