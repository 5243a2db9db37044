/** The one definition of `.github/ctorlint.yml`. The JSON Schema for editors is made from it. */
import { z } from "zod";
import { RULES } from "../../analyzers/rules/index.ts";

const level = z.literal(["off", "advice", "warning", "error", false]);
const naming = z.string().regex(/^\w*\*\w*$/, "a name with one `*`, such as `m_*`");

export const configSchema = z
  .strictObject({
    _extends: z
      .string()
      .regex(/^([\w-]+\/)?[\w.-]+(:[\w./-]+\.ya?ml)?$/, "`repo`, `owner/repo` or `owner/repo:path.yml`")
      .describe("A repository whose settings these add to."),
    preset: z.enum(["recommended", "all"]).describe("`all` adds the advice rules."),
    rules: z
      .strictObject(Object.fromEntries(RULES.map(({ name, summary }) => [name, level.optional().describe(summary)])))
      .describe("A severity for a rule, or `off`."),
    ignore: z.array(z.string().min(1)).describe("Globs of files that get no comments. `!` brings files back."),
    maxComments: z.int().min(0).describe("Further findings go to the check run."),
    failOn: z.enum(["never", "error", "warning"]).describe("The severity from which the check run fails."),
    drafts: z.boolean().describe("Whether draft pull requests are reviewed."),
    fixCheckbox: z.boolean().describe("Whether a comment has a box to tick that commits its fix."),
    memberNaming: z.strictObject({ cpp: naming, csharp: naming }).partial().describe("How private fields are named."),
  })
  .partial()
  .meta({ title: "ctorlint configuration" });

export type Settings = z.infer<typeof configSchema>;

export function jsonSchema(): string {
  return `${JSON.stringify(z.toJSONSchema(configSchema, { target: "draft-7" }), null, 2)}\n`;
}
