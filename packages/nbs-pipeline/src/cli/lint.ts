import { type CommandDefinition, EXIT, type Invocation, JSON_OPTION, printJson, printLines } from "@nbs/core";
import { checkAll } from "../lint/index.ts";

export const lintCommand: CommandDefinition = {
  summary: "Check COMPLETENESS.md, and that each role and workflow cites it; exit 1 on a problem",
  arguments: [{ name: "dir", optional: true }],
  options: { json: JSON_OPTION },
  details:
    "Looks for roles/ or agents/, and workflows/, in the folder (default: this one), its .nbs/ and its packages/*/.",
  example: "nbs-pipeline lint .",
  run(input: Invocation): number {
    const problems = checkAll(input.optionalArg("dir") ?? ".");
    if (input.flag("json")) printJson(problems);
    else printLines(problems.map(({ file, line, text }) => `${file}:${line}: ${text}`));
    return problems.length > 0 ? EXIT.failed : EXIT.done;
  },
};
