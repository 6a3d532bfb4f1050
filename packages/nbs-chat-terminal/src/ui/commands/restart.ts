import { handlesOf, optionalName } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { confirm } from "./panels/confirm.ts";
import { panel } from "./panels/panel.tsx";
import { acting } from "./panels/working.ts";

export const restart: Command = {
  name: "restart",
  usage: "[HANDLE]",
  summary: "Start one member, or the whole team, again",
  changes: true,
  choices: handlesOf,
  run(rest: string, context: CommandContext): CommandResult {
    const handle = optionalName(restart, rest);
    const title = `Restart ${handle ?? "the whole team"}`;
    const work = acting(context, title, { kind: "restart", handle });
    return panel(confirm(`${title}?`, "A turn that is running is cut short", work));
  },
};
