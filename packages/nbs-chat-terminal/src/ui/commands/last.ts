import { noArguments } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { pager } from "./panels/pager.ts";
import { panel } from "./panels/panel.tsx";
import { lastReport } from "./panels/working.ts";

export const last: Command = {
  name: "last",
  summary: "Read the last command's report again",
  run(rest: string, context: CommandContext): CommandResult {
    noArguments(last, rest);
    const report = lastReport(context.source);
    return report ? panel(pager(report.title, report.text)) : "No command has reported yet.";
  },
};
