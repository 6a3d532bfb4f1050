import {
  type CommandDefinition,
  createProgress,
  type Invocation,
  JSON_OPTION,
  NbsError,
  parseInteger,
  printJson,
  printLines,
  ROOT_OPTION,
  UsageError,
} from "@nbs/core";
import type { SearchLine } from "../search.ts";
import { workerArgument } from "./worker-argument.ts";

function parseContext(text: string | undefined): number | undefined {
  const context = text === undefined ? undefined : parseInteger(text, 0, 10_000);
  if (text === undefined || context !== undefined) return context;
  throw new UsageError(`invalid --context value: ${text}. Give a number of lines from 0 to 10000.`);
}

export const searchCommand: CommandDefinition = {
  summary: "Search a worker's output, with terminal codes removed",
  details: "The regex is POSIX extended and case-sensitive, as for grep -E. Exits 1 if nothing matches.",
  arguments: [{ name: "name" }, { name: "regex", text: true }],
  options: {
    context: { value: "N", help: "Lines before and after each match (default: 50)" },
    json: JSON_OPTION,
    root: ROOT_OPTION,
  },
  example: 'nbs-workers search parser-a3f1 "test.*pass" --context=10',
  async run(input: Invocation): Promise<void> {
    const { searchWorkerLog } = await import("../search.ts");
    const context = parseContext(input.option("context"));
    const regex = input.arg("regex");
    const progress = createProgress();
    const onProgress = (fraction: number): void => progress.update(`Searching: ${Math.floor(fraction * 100)}%`);
    let previous: number | undefined;
    const withSeparator = ({ line, text }: SearchLine): string[] => {
      const isNewGroup = previous !== undefined && line > previous + 1;
      previous = line;
      return isNewGroup ? ["--", text] : [text];
    };
    let found = false;
    try {
      for await (const lines of searchWorkerLog(workerArgument(input), regex, { context, onProgress })) {
        progress.clear();
        found ||= lines.length > 0;
        if (input.flag("json")) printJson(lines);
        else printLines(lines.flatMap(withSeparator));
      }
    } finally {
      progress.clear();
    }
    if (!found) throw new NbsError(`No matches found for pattern: ${regex}`, { prefix: "" });
  },
};
