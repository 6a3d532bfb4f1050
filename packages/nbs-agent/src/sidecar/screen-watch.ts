// The screen is the second check, for what fires no hook: a dialog before the start, Escape, an answer given in the
// terminal. It overrules a hook only once it has shown the same for a while. An idle agent's is not looked at.
import { setTimeout as pause } from "node:timers/promises";
import { changes, steadyNow } from "@nbs/core";
import { agentPath } from "../agent-id.ts";
import { blockOnApprovals } from "../approvals/request.ts";
import { approvalsOf, isAbandoned, withdrawApprovals } from "../approvals/store.ts";
import { block } from "../block.ts";
import { RECHECK_MS } from "../delivery/due.ts";
import { isQueuedInCli, takeBackRemoved } from "../delivery/receipts.ts";
import { inFlight, readDelivery } from "../delivery/record.ts";
import { comeToRest } from "../hook/events.ts";
import type { LaunchRecord } from "../launch-record.ts";
import type { AgentRun } from "../run.ts";
import type { Hooks, View } from "../runtimes/runtime.ts";
import { enterState, readRunState, type StateRecord, withRun } from "../state.ts";
import type { AgentTerminal } from "../terminal.ts";
import { answerTrustDialog } from "./trust-dialog.ts";

const LOOK_MS = 500;
const STEADY_MS = { start: 400, dialog: 900, busy: 900, input: 1400, turnToCome: 10_000 };

/** A change of state, and for how long the screen must have called for it. */
interface Verdict {
  afterMs: number;
  apply(state: StateRecord): void;
}

class Judge {
  /** Whether this agent is idle only on the screen's word. */
  mayBeWrong = false;
  /** Requests that the terminal has shown. Some CLIs show none while their hook waits. */
  private readonly shown: Set<string> = new Set();
  private readonly run: AgentRun;
  private readonly launch: LaunchRecord;
  private readonly hooks: Hooks;

  constructor(run: AgentRun, launch: LaunchRecord, hooks: Hooks) {
    this.run = run;
    this.launch = launch;
    this.hooks = hooks;
  }

  verdict(state: StateRecord, view: View): Verdict | undefined {
    if (view.kind === "dialog") return this.onDialog(state, view.reason, view.isPermission ?? false);
    if (view.kind === "busy") return this.onBusy(state);
    return view.kind === "input" ? this.onInput(state) : undefined;
  }

  private onDialog(state: StateRecord, reason: string, isPermission: boolean): Verdict | undefined {
    const { run } = this;
    const request = approvalsOf(run).find((approval) => !isAbandoned(approval));
    if (request && isPermission) this.shown.add(request.id);
    if (state.state === "idle" || (state.state === "blocked" && (request || state.reason === reason))) return undefined;
    const apply = (now: StateRecord): void => {
      if (withdrawApprovals(run, () => false).length === 0) block(run, now, reason);
    };
    return { afterMs: state.hooked ? STEADY_MS.dialog : 0, apply };
  }

  private onBusy(state: StateRecord): Verdict | undefined {
    const { run, shown } = this;
    if (state.state === "working" || state.state === "starting") return undefined;
    const apply = (now: StateRecord): void => {
      const isStillAsking = blockOnApprovals(run, now, ({ id, waiter }) => shown.has(id) || !waiter);
      if (!isStillAsking) enterState(run, now, now.hooked ? "working" : "starting");
    };
    return { afterMs: STEADY_MS.busy, apply };
  }

  private onInput(state: StateRecord): Verdict | undefined {
    const { run, launch, hooks } = this;
    if (state.state === "idle") return undefined;
    const restart: Verdict = { afterMs: 0, apply: (now) => enterState(run, now, "starting") };
    if (!state.hooked && state.state === "blocked") return restart;
    if (!state.hooked && hooks.announcesStart) return undefined;
    const delivery = readDelivery(run);
    const batch = delivery && inFlight(delivery);
    const isTurnToCome = state.state === "starting" ? launch.has_prompt : batch && !isQueuedInCli(batch);
    const apply = (now: StateRecord): void => {
      this.mayBeWrong = now.hooked;
      takeBackRemoved(run, now.transcript, "interrupt");
      comeToRest(run, now);
    };
    const usualMs = isTurnToCome ? STEADY_MS.turnToCome : state.hooked ? STEADY_MS.input : STEADY_MS.start;
    return { afterMs: hooks.inputPatienceMs ?? usualMs, apply };
  }
}

export async function watchScreen(
  run: AgentRun,
  launch: LaunchRecord,
  hooks: Hooks,
  terminal: AgentTerminal,
): Promise<void> {
  const judge = new Judge(run, launch, hooks);
  let mayTrust = launch.trust_folders;
  let seen = { situation: "", at: 0 };

  /** Says whether the screen needs another look even if nothing changes. */
  const look = async (): Promise<boolean> => {
    const state = readRunState(run);
    if (state && state.state !== "idle") judge.mayBeWrong = false;
    if (!state || (state.state === "idle" && !judge.mayBeWrong)) return false;
    const screen = await terminal.screen();
    if (mayTrust && !state.hooked && terminal.keys.trust?.(screen.text) !== undefined) {
      mayTrust = false;
      await answerTrustDialog(run.session, terminal.keys);
      return true;
    }
    const view = terminal.keys.view(screen);
    const situation = `${state.since} ${view.kind}`;
    if (situation !== seen.situation) seen = { situation, at: steadyNow() };
    const verdict = judge.verdict(state, view);
    if (!verdict) return false;
    if (steadyNow() - seen.at < verdict.afterMs) return true;
    // A hook may have spoken since the look.
    await withRun(run, (now) => now.since === state.since && now.hooked === state.hooked && verdict.apply(now));
    return false;
  };

  const filter = (name: string): boolean => name === "state.json" || terminal.logPath.endsWith(name);
  for await (const _ of changes({ paths: [agentPath(run), terminal.logPath], filter, recheckMs: RECHECK_MS })) {
    while (await look()) await pause(LOOK_MS);
    await pause(LOOK_MS);
  }
}
