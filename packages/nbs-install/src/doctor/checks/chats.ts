import { basename } from "node:path";
import { pathExists, shellCommand, statePath } from "@nbs/core";
import { chatPath, projectChat } from "nbs-agent";
import { inspectChat, isLiveChatName } from "nbs-chat";
import type { Place } from "../../payload.ts";
import { attempt, count, type Examination, type Fault, problem, skipped, someOf, warning } from "../check.ts";
import { filesIn } from "../files.ts";

function chatFaults(path: string): Fault[] {
  const chat = inspectChat(path);
  const read = shellCommand(["nbs-chat", "read", path, "--last=1"]);
  if (!chat)
    return [warning(`${path} is in the middle of a change.`, `If its writer was killed, this finishes it: ${read}`)];
  const faults = chat.missingArchives.map((archive) =>
    warning(`The archive ${archive} is missing, so its messages cannot be read.`, "Put it back, if you have a copy."),
  );
  if (chat.damagedLines.length > 0) {
    const finding = `${path} is damaged at line ${someOf(chat.damagedLines)}, which readers skip.`;
    faults.push(problem(finding, "Mend or delete each such line. No other message loses its id."));
  }
  if (chat.hasDamagedCompanion) {
    const remedy = `Put back a copy, or have it rebuilt, which forgets the chat's members: ${read}`;
    faults.push(problem(`${path}.meta is damaged.`, remedy));
  }
  if (chat.damagedCursorLines.length > 0) {
    const finding = `${path}.cursors has no number at line ${someOf(chat.damagedCursorLines)}, so all counts as unread there.`;
    faults.push(warning(finding, "Mend or delete each such line."));
  }
  return faults;
}

function missingChat(root: string): Fault[] {
  const name = projectChat(root);
  const path = name === undefined ? undefined : chatPath(root, name);
  if (path === undefined || pathExists(path)) return [];
  const remedy = `Put it back, or begin an empty one: ${shellCommand(["nbs-chat", "create", path])}`;
  return [problem(`The project's chat ${path} is missing.`, remedy)];
}

export function checkChats({ root }: Place): Examination {
  const chats = filesIn(statePath(root, "chat")).filter((path) => isLiveChatName(basename(path)));
  const faults = [
    ...attempt(statePath(root, "project.json"), () => missingChat(root)),
    ...chats.flatMap((path) => attempt(path, () => chatFaults(path))),
  ];
  return chats.length + faults.length === 0
    ? skipped("No chat here")
    : { summary: count(chats.length, "chat"), faults };
}
