// Warns a sender whose mention will not reach the agent that it was meant for.
import { realpathSync } from "node:fs";
import {
  enclosingProject,
  findRoot,
  listFolder,
  nearest,
  type RecordFormat,
  readRecord,
  statePath,
  unlessMissing,
  warn,
} from "@nbs/core";
import { membersOf } from "../members.ts";
import { findMentions } from "../mentions.ts";
import { peekChat } from "../store/open.ts";
import { type ChatPaths, locateChat } from "../store/paths.ts";

/** A pasted log may hold any number of names. */
const MAX_NAMES = 20;

const PROJECT_CHAT: RecordFormat<string> = {
  version: 1,
  parse: ({ chat }): string | undefined => (typeof chat === "string" ? chat : undefined),
};

function agentsOf(root: string): string[] {
  const own = listFolder(statePath(root, "sessions")).flatMap((file) => /^([\w-]+)\.json$/.exec(file)?.[1] ?? []);
  const ofOtherNodes = listFolder(statePath(root, "relay", "agents")).filter((file) => !file.startsWith("."));
  return [...own, ...ofOtherNodes];
}

function warnOfOtherChat(root: string, { chat }: ChatPaths, names: readonly string[]): void {
  const name = names.length > 0 ? readRecord(statePath(root, "project.json"), PROJECT_CHAT) : undefined;
  if (name === undefined) return;
  const heard = statePath(root, "chat", `${name}.chat`);
  if (chat === heard || chat === unlessMissing(() => realpathSync.native(heard))) return;
  warn(
    `@${names.join(", @")} will not be given this message: agents hear only the project's chat. Send it to ${heard}.`,
  );
}

async function warnOfNearMisses(paths: ChatPaths, names: readonly string[], agents: readonly string[]): Promise<void> {
  let members: string[] | undefined;
  for (const name of names.slice(0, MAX_NAMES)) {
    const meant = nearest(name, agents);
    if (meant === undefined) continue;
    members ??= membersOf(await peekChat(paths));
    if (!members.includes(name)) warn(`the message was sent, but nobody is called @${name}. Did you mean @${meant}?`);
  }
}

export async function warnOfUnheardMentions(path: string, text: string): Promise<void> {
  const names = [...findMentions(text).keys()];
  if (names.length === 0) return;
  try {
    const paths = locateChat(path);
    const root = enclosingProject(paths.folder) ?? findRoot();
    const agents = agentsOf(root);
    if (agents.length === 0) return;
    const isForAgents = (name: string): boolean => name === "team" || agents.includes(name);
    warnOfOtherChat(root, paths, names.filter(isForAgents));
    await warnOfNearMisses(
      paths,
      names.filter((name) => !isForAgents(name)),
      agents,
    );
  } catch {
    // These are only hints. The message is sent, and a failure would invite a second copy.
  }
}
