// A hook runs on every tool call, and nearly always has nothing to do. It finds that out without a lock.
import { readQueue } from "../delivery/queue.ts";
import type { AgentRun } from "../run.ts";
import { runtimeOf } from "../runtimes/registry.ts";
import type { HookEvent, JsonObject, Settled } from "../runtimes/runtime.ts";
import { readRunState, type StateRecord, withRun } from "../state.ts";

async function changesNothing(run: AgentRun, state: StateRecord, event: HookEvent): Promise<boolean> {
  const { kind, conversation = state.conversation, transcript = state.transcript } = event;
  if (!state.hooked || conversation !== state.conversation || transcript !== state.transcript) return false;
  if (kind === "none" || (kind === "permission-closed" && state.state !== "blocked")) return true;
  if (state.state !== "working") return false;
  return kind === "working" || (kind === "tool-done" && (await readQueue(run)).messages.length === 0);
}

/** Gives what the hook must print, if anything. */
export async function runHook(run: AgentRun, given: JsonObject): Promise<JsonObject | undefined> {
  const { hooks } = runtimeOf(run.runtime);
  const { raw, lost }: Settled = (await hooks?.settle?.(given)) ?? { raw: given };
  if (lost) {
    const { noteFreshStart } = await import("../last-conversation.ts");
    await withRun(run, () => noteFreshStart(run, lost));
  }
  const state = readRunState(run);
  const uses = state && !state.has_acted ? (hooks?.toolUses(raw) ?? []) : [];
  const act = uses.length > 0 && (await import("./tool-acts.ts")).firstAct(uses);
  if (act) await (await import("./search-order.ts")).noteFirstAct(run, act);
  const event = state && hooks?.read(raw, state.conversation);
  if (!state || !hooks || !event || (await changesNothing(run, state, event))) return undefined;
  return (await import("./events.ts")).onEvent(run, hooks, raw, event);
}
