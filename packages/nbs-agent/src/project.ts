import { basename } from "node:path";
import {
  ensureStateFolders,
  listFolder,
  pathExists,
  type RecordFormat,
  readRecord,
  statePath,
  writeRecord,
} from "@nbs/core";
import { createChat, isLiveChatName } from "nbs-chat";
import { sessionName } from "nbs-ts";
import type { AgentId } from "./agent-id.ts";

interface ProjectRecord {
  chat: string;
}

const DEFAULT_CHAT = "live";

const PROJECT: RecordFormat<ProjectRecord> = {
  version: 1,
  parse: ({ chat }): ProjectRecord | undefined =>
    typeof chat === "string" && /^[\w-]+$/.test(chat) ? { chat } : undefined,
};

export function setProjectChat(root: string, chat: string): void {
  writeRecord(statePath(root, "project.json"), PROJECT, { chat });
}

/** The name of the project's chat: the recorded one, else the first there is. */
export function projectChat(root: string): string | undefined {
  const recorded = readRecord(statePath(root, "project.json"), PROJECT)?.chat;
  return recorded ?? listFolder(statePath(root, "chat")).filter(isLiveChatName).sort()[0]?.slice(0, -".chat".length);
}

export function chatPath(root: string, chat: string): string {
  return statePath(root, "chat", `${chat}.chat`);
}

/** The path of the project's chat, which is made if there is none. */
export async function ensureProjectChat(root: string): Promise<string> {
  const name = projectChat(root) ?? DEFAULT_CHAT;
  const path = chatPath(root, name);
  ensureStateFolders(root, "chat");
  // Recorded, so that a chat made later cannot take its place.
  if (!pathExists(statePath(root, "project.json")) && /^[\w-]+$/.test(name)) setProjectChat(root, name);
  if (pathExists(path)) return path;
  await createChat(path).catch((error: unknown): void => {
    if (!pathExists(path)) throw error;
  });
  return path;
}

/** `nbs-<handle>-<tag>`. The tag is the chat's name, or the folder's where there is no chat. */
export function agentSessionName({ root, handle }: AgentId, chat: string | undefined): string {
  return sessionName(`nbs-${handle}`, (chat ?? basename(root)).replace(/[^\w-]/g, "-"));
}
