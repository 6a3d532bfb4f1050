// Whoever spawned a worker hears in the chat how it ended. The text is stored with the outcome's notice, sent under
// a key made of the notice's name, and then dropped. So a kill at any point loses and doubles nothing.
import { relative } from "node:path";
import { explain, leadingBytes, warn } from "@nbs/core";
import { ensureProjectChat } from "nbs-agent";
import { defuseMentions, sendMessage } from "nbs-chat";
import { readTask } from "./task-file.ts";
import { readReport } from "./task-text.ts";
import { taskPath, type WorkerId } from "./worker-id.ts";
import { type Notice, type WorkerRecord, writeWorkerRecord } from "./worker-record.ts";

const SENDER = "nbs-workers";
const REPORT_BYTES = 1000;

function summary(worker: WorkerId, outcome: string, report: string): string {
  const path = taskPath(worker);
  // A folder such as `@scope` would be a mention, and a defused path leads nowhere.
  const file = defuseMentions(path) === path ? path : relative(worker.root, path);
  const start = leadingBytes(report, REPORT_BYTES);
  const quoted = start && `\n\n${defuseMentions(start)}${start === report ? "" : " [...]"}`;
  const cause = outcome === "died" ? ` For the cause, run: nbs-workers status ${worker.name}\n` : " ";
  return `Worker ${worker.name} ${outcome}.${cause}Task file: ${file}${quoted}`;
}

/** Puts the spawner's message into a new notice. It quotes what Log has gained since the last one. */
export function addMessage(worker: WorkerId, record: WorkerRecord, notice: Notice): void {
  const log = readReport(worker.name, readTask(worker));
  const report = log.slice(record.quoted ?? 0).trim() || log;
  notice.message = `@${record.spawner} ${summary(worker, notice.outcome, report)}`;
  record.quoted = log.length;
}

/** Hold the worker's lock, and have the record on disk. A failure only warns, and the next look tries again. */
export async function sendOwed(worker: WorkerId, record: WorkerRecord): Promise<void> {
  try {
    for (const notice of record.notices) {
      if (notice.message === undefined) continue;
      const chat = await ensureProjectChat(worker.root);
      await sendMessage(chat, { handle: SENDER, text: notice.message, key: notice.name });
      notice.message = undefined;
      writeWorkerRecord(worker, record);
    }
  } catch (error) {
    warn(`${record.spawner} has not been told of ${worker.name} yet: ${explain(error)}`);
  }
}
