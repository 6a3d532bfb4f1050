// Whether anything has happened. What NBS and the one-shot workers themselves do never counts, or they would keep
// each other going all night.
import { statSync } from "node:fs";
import { listFolder, statePath } from "@nbs/core";
import { chatPath, isMirrored, isToolHandle, LEAD_HANDLE, ownRecord, projectChat } from "nbs-agent";
import { readPage } from "nbs-chat";
import { decisionLogPath, recentDecisions } from "nbs-scribe";
import { isLeadElsewhere } from "../nodes.ts";

const RECENT_MESSAGES = 200;

async function lastMessageTime(root: string, chat: string, isOneShot: (handle: string) => boolean): Promise<number> {
  // Every node has every message, so what is said elsewhere is news only where the lead is.
  const isLeadHere = (): boolean => Boolean(ownRecord({ root, handle: LEAD_HANDLE })) && !isLeadElsewhere(root);
  const { data } = await readPage(chatPath(root, chat), { limit: RECENT_MESSAGES });
  const news = data.some(isMirrored) && !isLeadHere() ? data.filter((message) => !isMirrored(message)) : data;
  return news.findLast(({ handle }) => !isToolHandle(handle) && !isOneShot(handle))?.time ?? 0;
}

const changedAt = (path: string): number =>
  Math.floor((statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) / 1000);

/** The time of the latest message, decision or change to a worker's task, in Unix seconds; 0 if there is none. */
export async function lastActivity(root: string, isOneShot: (handle: string) => boolean): Promise<number> {
  const tasks = listFolder(statePath(root, "workers")).filter(
    (name) => name.endsWith(".md") && !isOneShot(name.slice(0, -".md".length)),
  );
  const times = tasks.map((name) => changedAt(statePath(root, "workers", name)));
  const chat = projectChat(root);
  if (chat !== undefined && changedAt(chatPath(root, chat)) > 0)
    times.push(await lastMessageTime(root, chat, isOneShot));
  const log = chat === undefined ? undefined : decisionLogPath(root, chat);
  // A new log with no decision in it is no news.
  if (log !== undefined && changedAt(log) > 0 && recentDecisions(log, 1).length > 0) times.push(changedAt(log));
  return times.reduce((latest, time) => Math.max(latest, time), 0);
}
