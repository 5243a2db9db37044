import colors from "picocolors";
import { printable } from "./printable.ts";

export interface Setting {
  /** A key, or a section and a key in it. Each pattern of `ignore` is a setting of its own. */
  key: string[];
  value: unknown;
  source: string;
  remark?: string;
}

/** YAML that can be saved as a settings file, with each value's source in a comment. */
export function formatSettings(heading: string, settings: readonly Setting[]): string {
  const rows = settings.map(({ key: [first, second], value, source, remark }) => {
    const comment = remark ? `${source}; ${remark}` : source;
    if (first === "ignore") return { section: first, text: `  - ${JSON.stringify(value)}`, comment };
    const spelt = /^\w+$/.test(String(value)) ? value : JSON.stringify(value);
    if (second === undefined) return { section: undefined, text: `${first}: ${spelt}`, comment };
    return { section: first, text: `  ${second}: ${spelt}`, comment };
  });
  const width = Math.max(...rows.filter(({ section }) => section !== "ignore").map(({ text }) => text.length));
  const lines = rows.flatMap(({ section, text, comment }, index) => [
    ...(section && section !== rows[index - 1]?.section ? [`${section}:`] : []),
    `${printable(text).padEnd(width)}  ${colors.dim(`# ${printable(comment)}`)}`,
  ]);
  return `${[colors.dim(`# ${printable(heading)}`), ...lines].join("\n")}\n`;
}
