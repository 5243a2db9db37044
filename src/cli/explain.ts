/** `ctorlint explain`: what the analysis makes of each type in a file, and why it speaks or stays silent. */
import type { Finding } from "../../analyzers/finding.ts";
import { languageToRead } from "../../analyzers/language.ts";
import { configAround } from "../config/local.ts";
import { UserError } from "../errors.ts";
import { openFolder } from "../git/folder.ts";
import { formatExplanation } from "../print/terminal/explanation.ts";
import { selectFiles } from "../review/selection.ts";
import { Texts } from "../review/texts.ts";
import { type Options, overridesOf } from "./options.ts";
import { withPool } from "./pool.ts";
import { writeOutput } from "./streams.ts";

export async function explain(place: string, options: Options): Promise<void> {
  const [, written = place, digits] = /^(.*?):(\d+)(?::\d+)?$/.exec(place) ?? [];
  const root = process.cwd();
  const config = (await overridesOf(options))(await configAround(root, options.config));
  const folder = await openFolder(root, [written]);
  const [path] = folder.named;
  if (!path || !languageToRead(path)) throw new UserError(`${written} is not a C++ or C# file.`);
  const texts = new Texts(folder.snapshot);
  const text = (await texts.get(path))?.text;
  if (text === undefined)
    throw new UserError(`${written} is not analysed: ${texts.skipped[0]?.reason ?? "it is no regular file"}.`);
  const line = digits === undefined ? undefined : Number(digits);
  const lineCount = text.replace(/\n$/, "").split("\n").length;
  if (line !== undefined && (line < 1 || line > lineCount))
    throw new UserError(`${written} has no line ${line}. Its last is ${lineCount}.`);

  const targets = [{ path, lines: line === undefined ? undefined : [{ first: line, last: line }] }];
  const { views, findings, coverage } = await withPool((pool) =>
    pool.analyze(texts, { targets, focus: [path], config, purpose: { kind: "explain" }, looksAtUsers: true }),
  );
  const refusal = texts.skipped.find((each) => each.path === path)?.reason;
  if (refusal) throw new UserError(`${written} is not analysed: ${refusal}.`);
  const isOff = ({ rule }: Finding): boolean => config.rules[rule] === "off";
  const gaps = coverage.flatMap((each) => each.gaps);
  const { ignored } = await selectFiles([{ path }], config, { head: texts, base: texts });
  await writeOutput(`${formatExplanation({ place, views, findings, gaps, ignored: ignored[0], isOff })}\n`);
}
