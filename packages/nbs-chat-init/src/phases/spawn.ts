import { NbsError, warn } from "@nbs/core";
import { agentSession } from "nbs-agent";
import { publishNotices } from "nbs-bus";
import { joinChat } from "nbs-chat";
import { type MemberOutcome, type MemberPlan, planMember, planTeam as planWholeTeam, startMember } from "nbs-team";
import type { InitOptions, Project } from "../project.ts";
import type { Run } from "../run.ts";

type Outcome = MemberOutcome["outcome"];

export type TeamPlan = readonly MemberPlan[];

const WHOLE_TEAM = 3;

async function spawnMember(run: Run, member: MemberPlan): Promise<Outcome | undefined> {
  const { project, options } = run;
  const { handle } = member;
  const label = handle.charAt(0).toUpperCase() + handle.slice(1);
  // After a clean slate nobody is running, though in a dry run it still looks so.
  const running = options.spawnOnly ? agentSession(member) : undefined;
  if (running?.alive) {
    run.observe(`${label} is already running: nbs-ts ${running.name ?? running.handle}`);
    return "running";
  }
  return run.act(`Spawn ${handle} via nbs-ts`, async (): Promise<Outcome> => {
    run.observe(`Spawning ${label}...`);
    await joinChat(project.chat, handle);
    const { outcome, problem, conversation, reason } = await startMember(member);
    const session = agentSession(member);
    if (session?.alive) {
      run.observe(`${label} spawned: nbs-ts ${session.name}`);
      run.observe(`Attach: nbs-ts attach ${session.name}`);
      if (conversation === "resumed") run.observe(`${label} has its conversation back`);
    }
    if (reason) warn(`${handle} could not resume, and starts fresh with the recent chat and decisions: ${reason}.`);
    // Unlike a handle, the session's name works from any folder.
    if (problem) warn(problem.replace(`nbs-agent attach ${handle}`, `nbs-ts attach ${session?.name}`));
    return outcome;
  });
}

/** Made before anything is changed, so that a missing CLI or a bad setting costs nothing. */
export async function planTeam(
  { root }: Project,
  { spawn = [], runtime, model, spawnOnly }: InitOptions,
): Promise<TeamPlan> {
  if (spawn.length === 0 && (runtime ?? model) !== undefined)
    warn("--runtime and --model count only with a spawn flag.");
  const flags = { runtime, model };
  if (new Set(spawn).size === WHOLE_TEAM) return planWholeTeam(root, flags, !spawnOnly);
  return Promise.all(spawn.map((handle) => planMember({ root, handle }, flags, !spawnOnly)));
}

export async function spawnTeam(run: Run, team: TeamPlan): Promise<void> {
  if (team.length === 0) return;
  run.phase("Phase 6: AI spawn...");
  const notes = team.flatMap(({ plan }) => plan.notes.map(([label, text]) => `${label}: ${text}`));
  for (const line of new Set(notes)) run.observe(line);
  const outcomes: (Outcome | undefined)[] = [];
  for (const member of team) outcomes.push(await spawnMember(run, member));

  const failed = team.filter((_, index) => outcomes[index] === "failed").map(({ handle }) => handle);
  if (failed.length > 0) {
    throw new NbsError(
      `Could not start ${failed.join(", ")}. The project is set up: mend the cause, then run this with --spawn-only.`,
    );
  }
  if (outcomes.includes("ready") && !outcomes.includes("blocked")) {
    const payload = "AI instances spawned by nbs-chat-init";
    publishNotices(run.project.bus, [{ source: "nbs-chat-init", type: "ai-spawned", priority: "normal", payload }]);
  }
}
