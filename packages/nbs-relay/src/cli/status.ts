import {
  type CommandDefinition,
  columns,
  findRoot,
  type Invocation,
  JSON_OPTION,
  localTime,
  printJson,
  printLines,
  ROOT_OPTION,
} from "@nbs/core";
import type { RemoteNode } from "nbs-agent";
import type { RelayStatus } from "../status.ts";

const when = (time: string): string => localTime("YYYY-MM-DD hh:mm:ss", new Date(time));

function nodeRow({ name, state, last_seen, members, omitted, accept_work }: RemoteNode): string[] {
  const agents = members.filter(({ alive }) => alive).length + omitted;
  return [name, last_seen ? `${state} since ${when(last_seen)}` : state, `${agents}`, `${accept_work}`];
}

function describe({
  state,
  since,
  team,
  node,
  server,
  session,
  accept_work,
  unsent,
  problems,
  nodes,
}: RelayStatus): string[] {
  const facts: (string | null)[][] = [
    ["Relay:", since ? `${state} since ${when(since)}` : state],
    ["Team:", team],
    ["Node:", node],
    ["Server:", server],
    ["Session:", session],
    ["Accepts:", accept_work > 0 ? `${accept_work} at a time` : null],
    ["Unsent:", unsent > 0 ? `${unsent} ${unsent === 1 ? "message" : "messages"}` : null],
    ...problems.map((problem) => ["Problem:", problem]),
  ];
  const advice = team
    ? `To go on, add any other options that it had to: nbs-relay start --server=${server ?? "URL"} --team=${team} --node=${node}`
    : "To join a team, run: nbs-relay start --server=URL --team=NAME --node=NAME";
  return [
    ...columns(facts.filter((row): row is string[] => !row.includes(null))),
    ...(nodes.length > 0 ? ["", ...columns([["NODE", "STATE", "AGENTS", "ACCEPTS"], ...nodes.map(nodeRow)])] : []),
    ...(state === "stopped" ? ["", advice] : []),
  ];
}

export const statusCommand: CommandDefinition = {
  summary: "Show whether the relay is connected, what is still to be sent, and the other nodes",
  options: { root: ROOT_OPTION, json: JSON_OPTION },
  example: "nbs-relay status --json",
  async run(input: Invocation): Promise<void> {
    const status = await (await import("../status.ts")).relayStatus(findRoot(input.option("root")));
    if (input.flag("json")) printJson([status]);
    else printLines(describe(status));
  },
};
