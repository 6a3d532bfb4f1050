import { noArguments } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { pager } from "./panels/pager.ts";
import { panel } from "./panels/panel.tsx";
import { lastReport, stillWorking } from "./panels/working.ts";

export const last: Command = {
  name: "last",
  summary: "Read the last command's report again",
  run(rest: string, context: CommandContext): CommandResult {
    noArguments(last, rest);
    const report = lastReport(context.source);
    const busy = stillWorking().join(", ");
    if (!report) return busy ? `${busy}: still working, with no report yet.` : "No command has reported yet.";
    const note = busy ? `${busy}: still working. This is the report before it.\n\n` : "";
    return panel(pager(report.title, note + report.text));
  },
};
