import { NbsError, warn } from "@nbs/core";
import { type AgentPlan, agentSession, lastWords, planAgent, startAgent, waitUntilStarted } from "nbs-agent";
import { publishNotices } from "nbs-bus";
import { joinChat } from "nbs-chat";
import type { InitOptions, Project, TeamMember } from "../project.ts";
import type { Run } from "../run.ts";

type Outcome = "up" | "running" | "blocked" | "failed";

const READY_SECONDS = 60;

const MEMBERS: Readonly<Record<TeamMember, { label: string; role: string; prompt?: (project: Project) => string }>> = {
  scribe: {
    label: "Scribe",
    role: "scribe",
    prompt: ({ chat, log }: Project): string =>
      `Record the decisions of the chat ${chat} in ${log}, as your role says.`,
  },
  pythia: {
    label: "Pythia",
    role: "pythia",
    prompt: ({ log }: Project): string =>
      `Read the decision log ${log}, then stay idle until a checkpoint, as your role says.`,
  },
  claude: { label: "Claude", role: "lead" },
};

async function spawnMember(run: Run, handle: TeamMember, plan: AgentPlan): Promise<Outcome | undefined> {
  const { project, options } = run;
  const { root } = project;
  const { label, prompt } = MEMBERS[handle];
  // After a clean slate nobody is running, though in a dry run it still looks so.
  const running = options.spawnOnly ? agentSession({ root, handle }) : undefined;
  if (running?.alive) {
    run.observe(`${label} is already running: nbs-ts ${running.name ?? running.handle}`);
    return "running";
  }
  return run.act(`Spawn ${handle} via nbs-ts`, async (): Promise<Outcome> => {
    run.observe(`Spawning ${label}...`);
    await joinChat(project.chat, handle);
    const { session } = await startAgent({
      root,
      handle,
      plan,
      chat: project.chatName,
      prompt: plan.runtime.hasModel ? prompt?.(project) : undefined,
    });
    const attach = `nbs-ts attach ${session.name}`;
    const { state, reason } = await waitUntilStarted({ root, handle }, READY_SECONDS * 1000);
    if (state === "dead") {
      warn(`${handle} ended as it started.${await lastWords(session)}`);
      return "failed";
    }
    run.observe(`${label} spawned: nbs-ts ${session.name}`);
    run.observe(`Attach: ${attach}`);
    if (state === "starting")
      warn(`${handle} CLI did not become ready within ${READY_SECONDS}s. Look at it with: ${attach}`);
    if (state === "blocked") warn(`${handle} is blocked: ${reason}. Answer it with: ${attach}`);
    return state === "starting" ? "failed" : state === "blocked" ? "blocked" : "up";
  });
}

export type TeamPlan = ReadonlyMap<TeamMember, AgentPlan>;

/** Made before anything is changed, so that a missing CLI or a bad setting costs nothing. */
export async function planTeam({ root }: Project, { spawn = [], runtime, model }: InitOptions): Promise<TeamPlan> {
  if (spawn.length === 0 && (runtime ?? model) !== undefined)
    warn("--runtime and --model count only with a spawn flag.");
  const plans = new Map<TeamMember, AgentPlan>();
  for (const handle of spawn) plans.set(handle, await planAgent({ root, runtime, model, role: MEMBERS[handle].role }));
  return plans;
}

export async function spawnTeam(run: Run, team: TeamPlan): Promise<void> {
  if (team.size === 0) return;
  run.phase("Phase 6: AI spawn...");
  const notes = [...team.values()].flatMap((plan) => plan.notes.map(([label, text]) => `${label}: ${text}`));
  for (const line of new Set(notes)) run.observe(line);
  const outcomes: (Outcome | undefined)[] = [];
  for (const [handle, plan] of team) outcomes.push(await spawnMember(run, handle, plan));

  const failed = [...team.keys()].filter((_, index) => outcomes[index] === "failed");
  if (failed.length > 0) {
    throw new NbsError(
      `Could not start ${failed.join(", ")}. The project is set up: mend the cause, then run this with --spawn-only.`,
    );
  }
  if (outcomes.includes("up") && !outcomes.includes("blocked")) {
    const payload = "AI instances spawned by nbs-chat-init";
    publishNotices(run.project.bus, [{ source: "nbs-chat-init", type: "ai-spawned", priority: "normal", payload }]);
  }
}
