import { utcTime } from "@nbs/core";

export interface LogHeader {
  project: string;
  /** The chat's file name. */
  chat: string;
}

/** A log that has been moved to the archive. */
export interface ArchivedLog {
  path: string;
  entries: number;
  /** The fields of its header that the next log keeps. */
  header: Partial<LogHeader>;
}

/** A log with more entries than this is archived, rather than deleted, when its project is set up again. */
export const COMPACTION_THRESHOLD: number = 100;

function archiveLink({ path, entries }: ArchivedLog): string {
  const why = entries > COMPACTION_THRESHOLD ? "The log had passed" : "Compaction was asked for, within";
  return `
### ARCHIVE-LINK
- **Previous log:** \`${path}\`
- **Entries archived:** ${entries}
- **Archived at:** ${utcTime()}
- **Rationale:** ${why} the threshold of ${COMPACTION_THRESHOLD} entries.

---
`;
}

export function newLogText({ project, chat }: LogHeader, previous?: ArchivedLog): string {
  return `# Decision Log

Project: ${project}
Created: ${utcTime()}
Scribe: scribe
Chat: ${chat}
Decision count: 0
${previous ? `Previous log: ${previous.path}\n` : ""}
---
${previous ? archiveLink(previous) : ""}`;
}

/** The header of a log that its first decision makes, which knows of no project or chat. */
export function bareLogText(): string {
  return `# Decision Log\n\nCreated: ${utcTime()}\nDecision count: 0\n\n---\n`;
}
