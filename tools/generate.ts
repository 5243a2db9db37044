import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { generatedFiles } from "./generated.ts";

rmSync("docs/rules", { recursive: true, force: true });
mkdirSync("docs/rules");
for (const [path, text] of generatedFiles()) writeFileSync(path, text);
