import { realpathSync } from "node:fs";
import { basename } from "node:path";
import { UsageError, unlessMissing } from "@nbs/core";
import { type Draft, findMentions, listMembers, sendMessage } from "nbs-chat";
import { listAgentHandles } from "../agent-record.ts";
import { chatPath, projectChat } from "../project.ts";
import { listRemoteAgents } from "../remote/nodes.ts";
import { TEAM } from "./audience.ts";
import { mentionWarnings } from "./unheard.ts";

const realPath = (path: string): string => unlessMissing(() => realpathSync.native(path)) ?? path;

async function warningsFor(root: string, chat: string, { handle, text }: Draft): Promise<string[]> {
  const name = projectChat(root);
  if (name === undefined) return [];
  const heard = chatPath(root, name);
  if (realPath(chat) === realPath(heard))
    return mentionWarnings(root, handle, text, text.includes("@") ? await listMembers(chat) : []);
  const mentions = findMentions(text);
  // Another node's agents hear its project's chat, which may be this one.
  const remote = listRemoteAgents(root).flatMap(({ handle, node }) =>
    node.chat === basename(chat, ".chat") ? [] : handle,
  );
  const isForAgents = [TEAM, ...listAgentHandles(root), ...remote].some((agent) => mentions.has(agent));
  return isForAgents ? [`Agents hear only the project's chat, which is ${heard}.`] : [];
}

/** Sends a person's message, and says which of the agents that it is meant for will not hear it. */
export async function postMessage(
  root: string | undefined,
  chat: string,
  draft: Draft,
): Promise<{ id: number; identity: string; warnings: string[] }> {
  if (draft.text.trim() === "") throw new UsageError("The message is empty. Type something first.");
  const { id, identity } = await sendMessage(chat, draft);
  // These are only hints. The message is sent, and a failure would invite a second copy.
  const warnings = root === undefined ? [] : await warningsFor(root, chat, draft).catch((): string[] => []);
  return { id, identity, warnings };
}
