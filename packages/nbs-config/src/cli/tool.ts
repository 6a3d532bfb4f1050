import type { MultiCommandTool } from "@nbs/core";
import { DEFINITIONS } from "../keys.ts";
import { get, list } from "./reading.ts";
import { migrateCommand, move, set, unset } from "./writing.ts";

const KEY_WIDTH = Math.max(...DEFINITIONS.map(([pattern]) => pattern.length));

export const configTool: MultiCommandTool = {
  name: "nbs-config",
  summary: "Settings. Later wins: default, global, user, project, local, environment, flags.",
  commands: { list, get, set, unset, move, migrate: migrateCommand },
  details: ["Keys:", ...DEFINITIONS.map(([pattern, { help }]) => `  ${pattern.padEnd(KEY_WIDTH)}  ${help}`)].join("\n"),
  exitCodes: "0 done, 1 failed, 2 nothing to move, 4 bad arguments or a bad setting",
};
