// Submitting needs no connection: the relay finds the task in the outbox.
import { UsageError } from "@nbs/core";
import { listRemoteNodes, liveRelay } from "nbs-agent";
import { submitTask } from "nbs-workers";
import { addToOutbox } from "./outbox.ts";
import { ROLE_NAME, RUNTIME_NAME, type Task } from "./task.ts";

/** Whether there is such a role or runtime is for the node that takes the task to say. */
function checkName(option: "role" | "runtime", name: string | undefined, pattern: RegExp): void {
  if (name === undefined || pattern.test(name)) return;
  throw new UsageError(`Invalid --${option} value: ${JSON.stringify(name)}. Give the name of a ${option}.`);
}

/** Gives the task's name. */
export async function submitWork(root: string, slug: string, task: Task): Promise<string> {
  checkName("role", task.role, ROLE_NAME);
  checkName("runtime", task.runtime, RUNTIME_NAME);
  const { name } = await submitTask({ root, slug, description: task.description }, (id) => addToOutbox(id, task));
  return name;
}

export function whyWorkWaits(root: string): string | undefined {
  const relay = liveRelay(root);
  if (!relay) return "no relay runs in this project, so the task waits. Start one with: nbs-relay start";
  if (relay.state !== "connected") return "the relay is not connected, so the task waits. See: nbs-relay status";
  const others = listRemoteNodes(root).filter(({ state }) => state === "reachable");
  if ([relay, ...others].some(({ accept_work }) => accept_work > 0)) return undefined;
  return "no node accepts work, so the task waits. Run a node's relay with --accept-work=N.";
}
