import {
  EXIT,
  type Invocation,
  JSON_OPTION,
  printJson,
  ROOT_OPTION,
  type SingleCommandTool,
  useColour,
  withProgress,
  write,
} from "@nbs/core";
import { runDoctor } from "./doctor.ts";
import { reportLines } from "./report.ts";

async function run(input: Invocation): Promise<number> {
  const root = input.option("root");
  const fix = input.flag("fix");
  const results = await withProgress(fix ? "Checking and fixing" : "Checking", () => runDoctor({ root, fix }));
  if (input.flag("json")) printJson(results);
  else write(`${reportLines(results, useColour()).join("\n")}\n`);
  return results.some(({ status }) => status === "problem") ? EXIT.failed : EXIT.done;
}

export const doctorTool: SingleCommandTool = {
  name: "nbs-doctor",
  exitCodes: "0=no-problem 1=a-problem-remains 4=bad-arguments",
  command: {
    summary: "Check NBS, the agent CLIs and this project, and say how to mend what is wrong.",
    details: "Without --fix it changes nothing. Warnings alone exit 0.",
    options: {
      fix: { help: "Mend what is safe to mend, then check again" },
      json: JSON_OPTION,
      root: ROOT_OPTION,
    },
    example: "nbs-doctor --fix",
    run,
  },
};
