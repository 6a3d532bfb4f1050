import type { Action } from "../../source.ts";
import { firstWord, misuse } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { panel } from "./panels/panel.tsx";
import { acting } from "./panels/working.ts";

function actionOf(rest: string): [title: string, action: Action] {
  const [word, afterWord] = firstWord(rest);
  const [story, request] = firstWord(afterWord);
  if (word !== "run" && word !== "abort") {
    if (story !== "") throw misuse(pipeline, "Give one story, or start with run or abort.");
    if (word === "" || word === "list") return ["Stories", { kind: "stories" }];
    return [`Story ${word}`, { kind: "stories", story: word }];
  }
  if (story === "") throw misuse(pipeline, `Name the story to ${word}.`);
  if (word === "run") return [`Run ${story}`, { kind: "run-story", story, request: request || undefined }];
  if (request !== "") throw misuse(pipeline, "Name one story to abort.");
  return [`Abort ${story}`, { kind: "abort-story", story }];
}

export const pipeline: Command = {
  name: "pipeline",
  usage: "[STORY | run STORY REQUEST | abort STORY]",
  summary: "List, show, run or abort stories",
  changes: true,
  choices: (): string[] => ["run", "abort"],
  run(rest: string, context: CommandContext): CommandResult {
    return panel(acting(context, ...actionOf(rest)));
  },
};
