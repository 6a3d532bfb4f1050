export { type ArchiveMove, archiveLog, planCompaction } from "./compaction.ts";
export { createLog, decisionLogPath, isWellFormedLog } from "./log-file.ts";
export { type ArchivedLog, COMPACTION_THRESHOLD, type LogHeader } from "./log-format.ts";
