import { mkdirSync, writeFileSync } from "node:fs";
import { completionFiles } from "./completions.ts";

mkdirSync("dist/completions", { recursive: true });
for (const [name, bytes] of completionFiles(".")) writeFileSync(`dist/completions/${name}`, bytes);
