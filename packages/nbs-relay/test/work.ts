// Helpers for the tests of the work queue.
import { jetstream, jetstreamManager } from "@nats-io/jetstream";
import { connect } from "@nats-io/transport-node";
import { endProcesses } from "@nbs/core";
import { createSandbox, startNats, until } from "@nbs/testkit";
import { BUS, createNodes, TEAM, type TeamNode } from "./team.ts";

export const WORK_STREAM = `NBS_work_${TEAM}`;
/** With this, no task is offered again during a test, however slowly it runs. */
export const PATIENT = "--heartbeat=600";
export const IMPATIENT = "--heartbeat=1";
/** Notes its start in `starts`, and goes on once its node has the file `go`. */
export const HELD = 'echo $NBS_HANDLE >> starts; until [ -e go ]; do sleep 0.05; done; echo "ran in $PWD"';

/** A server, and nodes whose relays are not started. */
export async function prepareTeam(count: number) {
  const server = await startNats(createSandbox());
  return { server, nodes: await createNodes(count, server.url) };
}

export const submit = (node: TeamNode, command: string, env: Record<string, string> = {}) =>
  node.box.ok("nbs-relay", ["submit", "job", "-", "--runtime=shell"], { input: command, env });

export const workers = (node: TeamNode, ...args: string[]) => node.box.run("nbs-workers", args);
export const outcome = async (node: TeamNode, name: string) =>
  (await node.box.run("nbs-workers", ["wait", name, "--timeout=150"])).stdout.replace(`${name} `, "").trim();
export const results = async (node: TeamNode, name: string) =>
  String((await node.box.json("nbs-workers", ["results", name, "--json"]))[0].log);
export const taskFile = (node: TeamNode, name: string) => node.box.read(`.nbs/workers/${name}.md`);

export const shows = (node: TeamNode, name: string, text: string) =>
  until(
    () => taskFile(node, name).includes(text),
    () => `${name} shows ${text}\n${taskFile(node, name)}\n${node.log()}`,
  );

/** The workers that have run `HELD` on a node. */
export const starts = (node: TeamNode) =>
  (node.box.exists("starts") ? node.box.read("starts").match(/\S+/g) : []) ?? [];
export const hasStarted = (node: TeamNode, count = 1) =>
  until(
    () => starts(node).length >= count,
    () => `${count} started\n${node.log()}`,
  );

export const entries = (node: TeamNode, folder: "outbox" | "running") =>
  node.box.list(`.nbs/relay/${folder}`).filter((file) => file.endsWith(".json"));
export const entry = (node: TeamNode, folder: "outbox" | "running") =>
  JSON.parse(node.box.read(`.nbs/relay/${folder}/${entries(node, folder)[0]}`));

/** Waits until the nodes have nothing more to do for any task. */
export const settled = (...nodes: TeamNode[]) =>
  until(
    () => nodes.every((node) => entries(node, "outbox").length + entries(node, "running").length === 0),
    () => `nothing is left to do\n${nodes.map((node) => node.log()).join("")}`,
  );

/** The types of the worker events on a node's bus, each after its source. */
export const workerEvents = (node: TeamNode) =>
  [...node.box.list(BUS), ...node.box.list(`${BUS}/processed`)]
    .flatMap((file) => /^\d+-(.+-worker-[a-z]+)-\w+\.event$/.exec(file)?.[1] ?? [])
    .sort();

/** As at a power cut: the relay first, so that it reports nothing, and then all else. */
export async function crash(node: TeamNode) {
  await node.kill();
  await endProcesses(() => node.box.processes(), 0);
}

/** A bare NATS client, which closes with the node's sandbox. */
export async function openClient(node: TeamNode, url: string) {
  const connection = await connect({ servers: url, reconnect: false });
  node.box.onDispose(() => connection.close());
  const manager = await jetstreamManager(connection);
  return {
    connection,
    publish: (subject: string, body: unknown) =>
      jetstream(connection).publish(`nbs.${TEAM}.${subject}`, JSON.stringify({ schema_version: 1, body })),
    consumer: () => manager.consumers.info(WORK_STREAM, "workers"),
  };
}
