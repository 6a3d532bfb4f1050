import { handlesOf, optionalName } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { requireMember } from "./names.ts";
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
    const member = handle === undefined ? undefined : requireMember(context.team, handle);
    const mayRun = member?.alive ?? context.team?.members.some(({ alive }) => alive) ?? true;
    const consequence = mayRun ? "A turn that is running is cut short" : "It is not running, and starts";
    const title = `Restart ${handle ?? "the whole team"}`;
    const work = acting(context, title, { kind: "restart", handle });
    return panel(confirm(`${title}?`, consequence, work));
  },
};
