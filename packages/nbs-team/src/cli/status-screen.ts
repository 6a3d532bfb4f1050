import { columns, oneLine } from "@nbs/core";
import type { AgentSummary, RemoteNode } from "nbs-agent";
import type { Attention } from "../attention.ts";
import { agentState, workerState } from "../state-words.ts";
import type { TeamStatus } from "../status.ts";

type Worker = TeamStatus["workers"][number];

const UNITS: readonly (readonly [string, number])[] = [
  ["d", 86_400],
  ["h", 3600],
  ["m", 60],
];
const SUBJECT_LENGTH = 200;

function age(since: Date | undefined): string {
  if (!since) return "";
  const seconds = Math.max(0, Math.floor((Date.now() - since.getTime()) / 1000));
  const [unit, size] = UNITS.find(([, length]) => seconds >= (length === 86_400 ? 2 * length : length)) ?? ["s", 1];
  return `${Math.floor(seconds / size)}${unit}`;
}

const queuedCell = (queued: number = 0): string => (queued > 0 ? `${queued} queued` : "");

function agentRow(agent: AgentSummary): string[] {
  const { handle, record, since, queued } = agent;
  return [handle, record.runtime, agentState(agent), age(since), queuedCell(queued)];
}

function workerRow(worker: Worker): string[] {
  const { name, since, summary } = worker;
  return [name, summary?.record.runtime ?? "", oneLine(workerState(worker)), age(since), queuedCell(summary?.queued)];
}

const dateOf = (time: string | null): Date | undefined => (time === null ? undefined : new Date(time));

function nodeTitle({ name, state, last_seen, paused, accept_work }: RemoteNode): string {
  const facts = [
    state === "stopped" ? "its relay is stopped" : state,
    last_seen !== null && `last seen ${age(dateOf(last_seen))} ago`,
    state === "reachable" && paused && "PAUSED",
    state === "reachable" &&
      accept_work > 0 &&
      `takes ${accept_work} ${accept_work === 1 ? "task" : "tasks"} at a time`,
  ];
  return `Node ${name}: ${facts.filter(Boolean).join(", ")}`;
}

function nodeLines({ state: reach, members, omitted }: RemoteNode): string[] {
  const rows = members.map(({ handle, runtime, state, since, queued }) =>
    reach === "reachable"
      ? [handle, runtime ?? "", state, age(dateOf(since)), queuedCell(queued)]
      : [handle, runtime ?? "", `was ${state}`],
  );
  const lines = [
    ...columns(rows.map((row) => row.map(oneLine))),
    ...(omitted > 0 ? [`and ${omitted} that only that node lists`] : []),
  ];
  return lines.length > 0 ? lines : ["no agents"];
}

/** A command that is cut is marked, as a person may approve on what they see here. */
function subjectCell(subject: string): string {
  const shown = oneLine(subject);
  return shown.length > SUBJECT_LENGTH ? `${shown.slice(0, SUBJECT_LENGTH)}… (cut; see nbs-agent approvals)` : shown;
}

function nextLines(attention: readonly Attention[]): string[] {
  const commands = [...new Set(attention.map(({ command }) => command))];
  return commands.map((command): string => {
    const items = attention.filter((item) => item.command === command);
    const mark = items.some(({ needsHuman }) => needsHuman) ? "!" : "-";
    return `${mark} ${oneLine(items.map(({ text }) => text).join("; "))}. Run: ${command}`;
  });
}

export function statusScreen(status: TeamStatus, showsAll: boolean): string[] {
  const { root, chat, paused, watched, agents, workers, relay, nodes, approvals, staleEvents, attention } = status;
  const section = (title: string, lines: readonly string[], most: number = Number.POSITIVE_INFINITY): string[] => {
    const shown = showsAll ? lines : lines.slice(0, most);
    const more = shown.length < lines.length ? [`and ${lines.length - shown.length} more (see --all)`] : [];
    return lines.length === 0 ? [] : ["", title, ...[...shown, ...more].map((line) => `  ${line}`)];
  };
  const members = columns([...agents.map(agentRow), ...workers.map(workerRow)]);
  const stale = staleEvents.map(({ priority, source, type, time }) => [priority, source, type, age(time)]);
  return [
    `Team: ${chat ?? "(no chat)"}  Root: ${root}  Watcher: ${watched ? "running" : "not running"}${paused ? "  PAUSED" : ""}`,
    ...(relay ? [`Relay: ${relay.state}  Node: ${relay.node}  Server: ${relay.server}`] : []),
    ...section("Agents", members.slice(0, agents.length)),
    ...section("Workers", members.slice(agents.length)),
    ...nodes.flatMap((node) => section(nodeTitle(node), nodeLines(node), 20)),
    ...section(
      "Approvals waiting",
      columns(approvals.map(({ id, handle, tool, subject }) => [id, handle, oneLine(tool), subjectCell(subject)])),
    ),
    ...section("Stale events", columns(stale), 5),
    ...(attention.length === 0 ? ["", "Nothing needs you."] : section("Next", nextLines(attention), 8)),
  ];
}
