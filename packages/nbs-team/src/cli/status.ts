import {
  type CommandDefinition,
  EXIT,
  type Invocation,
  JSON_OPTION,
  printJson,
  printLines,
  ROOT_OPTION,
} from "@nbs/core";
import { teamStatus } from "../status.ts";
import { existingProject } from "./project.ts";
import { statusScreen } from "./status-screen.ts";

export const statusCommand: CommandDefinition = {
  summary: "Show the whole team, and what to do next; exit 1 if something needs a human",
  options: { all: { help: "Cut no list short" }, json: JSON_OPTION, root: ROOT_OPTION },
  example: "nbs-team status",
  async run(input: Invocation): Promise<number> {
    const status = await teamStatus(existingProject(input));
    if (input.flag("json")) printJson(await (await import("./status-json.ts")).statusRows(status));
    else printLines(statusScreen(status, input.flag("all")));
    return status.needsHuman ? EXIT.failed : EXIT.done;
  },
};
