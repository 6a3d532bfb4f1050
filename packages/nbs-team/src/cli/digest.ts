import {
  type CommandDefinition,
  type Invocation,
  JSON_OPTION,
  print,
  printJson,
  ROOT_OPTION,
  withProgress,
} from "@nbs/core";
import { writeDigest } from "../digest/digest.ts";
import { existingProject } from "./project.ts";

export const digestCommand: CommandDefinition = {
  summary: "Write what has happened to a new file in .nbs/digests/, and print its path",
  details: "TIME is a time ago (8h, 2d), a time of day (22:00), a date with or without a time, or Unix seconds.",
  options: {
    since: { value: "TIME", help: "Where it begins (default: the end of the last digest, else the very start)" },
    json: JSON_OPTION,
    root: ROOT_OPTION,
  },
  example: "nbs-team digest --since=8h",
  async run(input: Invocation): Promise<void> {
    const typed = input.option("since");
    const since = typed === undefined ? undefined : (await import("../digest/since.ts")).parseSince(typed);
    const root = existingProject(input);
    const digest = await withProgress("Reading the team's files", () => writeDigest(root, since));
    if (input.flag("json")) printJson([(await import("../digest/json.ts")).digestJson(digest)]);
    else print(digest.path);
  },
};
