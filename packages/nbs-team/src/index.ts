export type { Attention } from "./attention.ts";
export { type WrittenDigest, writeDigest } from "./digest/digest.ts";
export { type MemberPlan, planMember, planTeam } from "./members.ts";
export { pauseTeam, resumeTeam } from "./pause.ts";
export { type MemberOutcome, restartTeam, type StartCallbacks, startMember, startTeam } from "./start.ts";
export { type TeamStatus, teamStatus } from "./status.ts";
export { stopTeam } from "./stop.ts";
export type { MemberView, TeamView } from "./view.ts";
export { stopWatchers } from "./watch/process.ts";
