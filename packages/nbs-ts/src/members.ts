// Which processes are a session's. One is, if its identity is on record or it carries the marker.
// So is a child of one, unless it carries another marker, and any process on a terminal session
// that is shown to be ours. A pid alone proves nothing: it may have been given out again.
import { type ProcessEntry, type ProcessIdentity, processTable } from "@nbs/core";
import { FILES, readNumber } from "./folder.ts";
import { COMPLETION_LOG, MARKER } from "./marker.ts";
import type { SessionRecord } from "./record.ts";
import { namesCompletionLog } from "./session.ts";

type Mark = "ours" | "foreign" | "none";

function markOf(pid: number, folder: string, record: SessionRecord | undefined): Mark {
  const table = processTable();
  const marker = table.variable(pid, MARKER);
  if (record ? marker === record.marker : namesCompletionLog(pid, folder)) return "ours";
  return marker !== undefined || (!record && table.variable(pid, COMPLETION_LOG) !== undefined) ? "foreign" : "none";
}

/** Gives a function that lists the members, the command first. It remembers them: orphans lose their parentage. */
export function memberFinder(folder: string, record: SessionRecord | undefined): () => ProcessIdentity[] {
  const key = ({ pid, start }: ProcessIdentity): string => `${pid} ${start}`;
  const known = new Set([record?.leader ?? [], record?.survivors ?? []].flat().map(key));
  const leaderPid = record?.leader?.pid ?? readNumber(folder, FILES.pid);

  return (): ProcessIdentity[] => {
    const entries = processTable().entries();
    const marks = new Map(entries.map(({ pid }) => [pid, markOf(pid, folder, record)]));
    const members = new Map<number, ProcessEntry>();
    const terminals = new Set<number>();
    const belongs = (entry: ProcessEntry): boolean =>
      known.has(key(entry)) ||
      marks.get(entry.pid) === "ours" ||
      terminals.has(entry.session) ||
      (members.has(entry.parent) && marks.get(entry.pid) === "none");

    for (let count = -1; count !== members.size; ) {
      count = members.size;
      for (const entry of entries) {
        if (members.has(entry.pid) || !belongs(entry)) continue;
        members.set(entry.pid, entry);
        known.add(key(entry));
        // The kernel does not reuse a pid while a terminal session still goes by it.
        if (entry.session === entry.pid || entry.session === leaderPid) terminals.add(entry.session);
      }
    }
    // A script that saw its child die first would run its next line.
    return [...members.values()].sort((a, b) => Number(b.pid === leaderPid) - Number(a.pid === leaderPid));
  };
}
