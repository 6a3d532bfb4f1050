import { basename, dirname, join, resolve } from "node:path";
import { expandHome, findRoot, pathExists, UsageError } from "@nbs/core";
import { type LogPart, readHistory, readPart } from "../history.ts";
import { decisionLogPath, realLogPath } from "../log-file.ts";

export interface ChatLogs {
  /** The chat's log and archives, newest first. */
  own: LogPart[];
  /** `live-log.md`, the one log that earlier implementations kept for any chat. */
  shared: LogPart[];
}

function logOfChat(chat: string): string {
  const path = expandHome(chat);
  if (/\.md$/i.test(path)) return resolve(path);
  const name = basename(path, ".chat");
  const isFile = path.includes("/") || (path.endsWith(".chat") && pathExists(path));
  return isFile ? resolve(path, "../../scribe", `${name}-log.md`) : decisionLogPath(findRoot(), name);
}

/** `chat` is a chat's file, its name in the current project, or the log itself. */
export function readChatLogs(chat: string): ChatLogs {
  const log = logOfChat(chat);
  const own = [...readHistory(log)];
  const sharedLog = realLogPath(join(dirname(log), "live-log.md"));
  const shared = own.some(({ path }) => path === sharedLog) ? undefined : readPart(sharedLog, false);
  if (own.length === 0 && !shared) {
    throw new UsageError(`Decision log not found: ${log}. Check --chat, or log a decision with nbs-scribe-log.`);
  }
  return { own, shared: shared ? [shared] : [] };
}
