export { type AppendOptions, logDecision } from "./append.ts";
export { type ArchiveMove, archiveLog, planCompaction } from "./compaction.ts";
export type { Decision } from "./decision.ts";
export { DECISION_LOGGED, PYTHIA_CHECKPOINT, SCRIBE_SOURCE } from "./events.ts";
export { createLog, decisionLogPath, isWellFormedLog } from "./log-file.ts";
export { type ArchivedLog, COMPACTION_THRESHOLD, type LogHeader } from "./log-format.ts";
export type { DecisionStatus, NewDecision } from "./new-decision.ts";
export { type DecisionQuery, decisionsSince, findDecisions, newestDecisions, recentDecisions } from "./query.ts";
