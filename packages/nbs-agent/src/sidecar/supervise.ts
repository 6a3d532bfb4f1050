import type { AgentId } from "../agent-id.ts";
import type { LaunchRecord } from "../launch-record.ts";
import type { AgentRun } from "../run.ts";
import { runtimeOf } from "../runtimes/registry.ts";
import { AgentTerminal } from "../terminal.ts";
import { pressAnswers } from "./answer-keys.ts";
import { obeyCommands, obeyForAll } from "./commands.ts";
import { keepQueue } from "./queue-keeper.ts";
import { watchReceipts } from "./receipt-watch.ts";
import { watchScreen } from "./screen-watch.ts";
import { typeWakes } from "./typing.ts";

/** What a sidecar does for its agent. Each job sleeps until a file that it watches changes. */
export function superviseJobs(agent: AgentId, launch: LaunchRecord): (() => Promise<unknown>)[] {
  const run: AgentRun = { ...agent, session: launch.session, runtime: launch.runtime };
  const { hooks, keys } = runtimeOf(run.runtime);
  if (!hooks || !keys) return [() => obeyForAll(run)];
  const terminal = new AgentTerminal(run, keys);
  return [
    () => obeyCommands(run, terminal),
    () => watchScreen(run, launch, hooks, terminal),
    () => watchReceipts(run, terminal),
    () => keepQueue(run, launch),
    () => typeWakes(run, hooks, terminal),
    ...(keys.answer ? [() => pressAnswers(run, terminal)] : []),
  ];
}
