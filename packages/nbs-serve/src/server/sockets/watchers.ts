// What the sockets watch. Team and stories are kept by the project's root, a chat by its path, a history by its handle.
import { basename, dirname } from "node:path";
import { changes, pathExists, statePath, waitFor } from "@nbs/core";
import { type HistoryEntry, readHistory } from "nbs-agent";
import { type ChatBatch, followChat } from "nbs-chat";
import { listStories } from "nbs-pipeline";
import { type TeamView, watchTeam } from "nbs-team";
import { storyView } from "../views.ts";
import { messageFrames } from "./message-frames.ts";
import { serialise } from "./peer.ts";
import { Shared } from "./shared.ts";

/** The net under file watching. */
export const RECHECK_MS = 60_000;
/** A run that ends lets go of its lock, which leaves no trace in a file. */
const RUNNING_RECHECK_MS = 2000;

export type ChatPosition = Pick<ChatBatch, "identity" | "afterId">;

export interface ChatNews extends ChatPosition {
  /** The frames are for a client that is exactly here. */
  from: ChatPosition | undefined;
  frames: Buffer[];
}

export interface Watchers {
  team: Shared<{ view: TeamView; frame: Buffer }>;
  stories: Shared<Buffer>;
  chat: Shared<ChatNews>;
  history: Shared<HistoryEntry[]>;
}

/** Watches a folder of `.nbs/` from above too, as it may be made later, or made again. */
function within(folder: string, isWanted: (name: string) => boolean): { paths: string[]; filter: typeof isWanted } {
  const names = [basename(dirname(folder)), basename(folder)];
  return {
    paths: [dirname(dirname(folder)), dirname(folder), folder],
    filter: (name: string): boolean => names.includes(name) || isWanted(name),
  };
}

async function* team(root: string, signal: AbortSignal): AsyncGenerator<{ view: TeamView; frame: Buffer }> {
  for await (const view of watchTeam(root, signal)) yield { view, frame: serialise({ type: "team", team: view }) };
}

async function* stories(root: string, signal: AbortSignal): AsyncGenerator<Buffer> {
  const watch = within(statePath(root, "pipeline"), (name) => name.endsWith(".json"));
  let shown: Buffer | undefined;
  for (let isRunning = false; !signal.aborted; isRunning = !isRunning) {
    for await (const _ of changes({ ...watch, recheckMs: isRunning ? RUNNING_RECHECK_MS : RECHECK_MS, signal })) {
      const all = listStories(root);
      const frame = serialise({ type: "pipelines", stories: all.map((story) => storyView(story)) });
      if (!shown?.equals(frame)) yield frame;
      shown = frame;
      if (all.some(({ running }) => running) !== isRunning) break;
    }
  }
}

async function* chat(path: string, signal: AbortSignal): AsyncGenerator<ChatNews> {
  const options = { recheckMs: RECHECK_MS, signal };
  const watch = within(dirname(path), (name) => name === basename(path));
  if (!(await waitFor(() => pathExists(path) || undefined, { ...watch, ...options }))) return;
  let from: ChatPosition | undefined;
  for await (const batch of followChat(path, options)) {
    const position = { identity: batch.identity, afterId: batch.afterId };
    yield { ...position, from, frames: [...messageFrames(batch)] };
    from = position;
  }
}

export function createWatchers(root: string): Watchers {
  async function* history(handle: string, signal: AbortSignal): AsyncGenerator<HistoryEntry[]> {
    const watch = within(statePath(root, "history"), (name) => name === `${handle}.jsonl`);
    for await (const _ of changes({ ...watch, recheckMs: RECHECK_MS, signal })) yield readHistory({ root, handle });
  }
  return { team: new Shared(team), stories: new Shared(stories), chat: new Shared(chat), history: new Shared(history) };
}
