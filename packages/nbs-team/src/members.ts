// Who is in the team, and how each is launched. Planning changes nothing, so a bad setting costs nothing.
import { resolve } from "node:path";
import { expandHome, resolveFolder } from "@nbs/core";
import {
  type AgentId,
  type AgentPlan,
  chatPath,
  checkAgentHandle,
  isWorker,
  LEAD_HANDLE,
  listAgentHandles,
  ownRecord,
  planAgent,
  type RuntimeChoice,
  rememberedChoice,
} from "nbs-agent";
import type { Settings } from "nbs-config";
import { decisionLogPath } from "nbs-scribe";
import { readSettings } from "./settings.ts";

export interface MemberPlan extends AgentId {
  plan: AgentPlan;
  /** The default is where it last ran, else the root. */
  cwd: string | undefined;
}

type Entry = Partial<Settings["team"][string]>;

/** In the order in which they start. */
const DEFAULT_ROLES: ReadonlyMap<string, string> = new Map([
  ["scribe", "scribe"],
  ["pythia", "pythia"],
  [LEAD_HANDLE, "lead"],
]);

/** What a member is told first, in a new conversation. */
export function openingPrompt({ root, plan }: MemberPlan, chat: string): string | undefined {
  const log = decisionLogPath(root, chat);
  if (!plan.runtime.hasModel) return undefined;
  if (plan.role?.name === "scribe")
    return `Record the decisions of the chat ${chatPath(root, chat)} in ${log}, as your role says.`;
  return plan.role?.name === "pythia"
    ? `Read the decision log ${log}, then stay idle until a checkpoint, as your role says.`
    : undefined;
}

async function planEntry(agent: AgentId, entry: Entry, flags: RuntimeChoice, isAfresh: boolean): Promise<MemberPlan> {
  const { root, handle } = agent;
  checkAgentHandle(handle);
  const given = { runtime: flags.runtime ?? entry.runtime, model: flags.model ?? entry.model, role: entry.role };
  const chosen = isAfresh ? given : rememberedChoice(agent, given);
  const plan = await planAgent({ root, ...chosen, role: chosen.role ?? DEFAULT_ROLES.get(handle) });
  const cwd = entry.folder && resolveFolder(resolve(root, expandHome(entry.folder)), `The folder of '${handle}'`);
  return { ...agent, plan, cwd };
}

/** Plans an agent as it last ran, on the same CLI. */
export function planAsBefore(agent: AgentId): Promise<MemberPlan> {
  const record = ownRecord(agent);
  // A record of an earlier NBS implementation has no mode, and is all that is known of the launch.
  return planEntry(
    agent,
    { runtime: record?.runtime, model: (record?.mode === "" && record.model) || undefined },
    {},
    false,
  );
}

async function teamEntries(root: string): Promise<Map<string, Entry>> {
  const described = Object.entries((await readSettings(root)).team);
  return new Map(described.length > 0 ? described : [...DEFAULT_ROLES.keys()].map((handle) => [handle, {}]));
}

export async function teamHandles(root: string): Promise<string[]> {
  return [...(await teamEntries(root)).keys()];
}

/** The agents that have run in this project and are no workers. */
export function knownHandles(root: string): string[] {
  return listAgentHandles(root).filter((handle) => !isWorker({ root, handle }) && ownRecord({ root, handle }));
}

/** Flags win over the team's settings, and those over how it was last started, which `isAfresh` leaves out. */
export async function planMember(
  agent: AgentId,
  flags: RuntimeChoice = {},
  isAfresh: boolean = false,
): Promise<MemberPlan> {
  const entry = (await teamEntries(agent.root)).get(agent.handle);
  return entry || isAfresh || flags.runtime || flags.model
    ? planEntry(agent, entry ?? {}, flags, isAfresh)
    : planAsBefore(agent);
}

/** The team of the settings, else the lead, the scribe and pythia. */
export async function planTeam(
  root: string,
  flags: RuntimeChoice = {},
  isAfresh: boolean = false,
): Promise<MemberPlan[]> {
  const members: MemberPlan[] = [];
  for (const handle of await teamHandles(root)) members.push(await planMember({ root, handle }, flags, isAfresh));
  return members;
}
