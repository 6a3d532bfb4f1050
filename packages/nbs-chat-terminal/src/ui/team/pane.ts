import type { TeamView } from "nbs-team";
import { sinceOf } from "../chat/dates.ts";
import { clamp, clipLine, type Line, lineWidth, type Size, type Span, span, spread } from "../line.ts";
import type { Tone } from "../notices.ts";
import { fit } from "../text.ts";
import type { Theme } from "../theme.ts";
import { membersOn, type Node, remoteMembers } from "./nodes.ts";

export type Member = TeamView["members"][number];

const SIGNS: ReadonlyMap<string, readonly [string, Tone]> = new Map([
  ["working", ["●", "good"]],
  ["running", ["●", "good"]],
  ["queued", ["◌", "muted"]],
  ["starting", ["◌", "muted"]],
  ["idle", ["○", "muted"]],
  ["blocked", ["▲", "warning"]],
  ["escalated", ["▲", "warning"]],
  ["completed", ["✓", "good"]],
  ["failed", ["✗", "bad"]],
  ["dead", ["✗", "bad"]],
  ["died", ["✗", "bad"]],
]);

function stateOf({ state }: Member, theme: Theme): { sign: Span; word: Span } {
  const [sign, tone] = SIGNS.get(state) ?? ["■", "muted"];
  return { sign: span(sign, theme[tone]), word: span(fit(state, 20), theme[tone]) };
}

function nameOf({ handle }: Member, chosen: string | undefined, theme: Theme): Span {
  return handle === chosen ? span(`[${fit(handle, 64)}]`, theme.selected) : span(fit(handle, 64), theme.handle(handle));
}

/** Agents, then workers. */
export function inOrder(team: TeamView | undefined): Member[] {
  return (team?.members ?? []).toSorted(
    (one, other) => Number(one.kind === "worker") - Number(other.kind === "worker"),
  );
}

function memberLines(member: Member, chosen: string | undefined, columns: number, theme: Theme): Line[] {
  const { sign, word } = stateOf(member, theme);
  const name = [sign, span(" "), nameOf(member, chosen, theme)];
  const runtime = [span(` ${fit(member.runtime ?? "", 12)}`, theme.muted)];
  const hasRoom = columns > 24 && lineWidth([...name, ...runtime]) <= columns;
  const queued = member.queued > 0 ? [span(" "), span(`${member.queued} queued`, theme.warning)] : [];
  const withSince = [span("  "), word, span(` ${sinceOf(member.since)}`.trimEnd(), theme.muted)];
  const state = lineWidth([...withSince, ...queued]) <= columns ? withSince : withSince.slice(0, -1);
  return [spread(name, hasRoom ? runtime : [], columns), spread(state, queued, columns)];
}

function nodeHeading({ name, state }: Node, columns: number, theme: Theme): Line[] {
  const title = [span(fit(`NODE ${name}`, columns), theme.muted)];
  if (state === "reachable") return [title];
  const mark = [span(` ${state}`, theme.warning)];
  return lineWidth([...title, ...mark]) <= columns ? [spread(title, mark, columns)] : [title, mark];
}

/** The pane beside the chat. It scrolls to the chosen member. */
export function paneLines(team: TeamView | undefined, chosen: string | undefined, size: Size, theme: Theme): Line[] {
  const members = inOrder(team);
  const columns = size.columns - 3;
  const rows: { line: Line; handle?: string }[] = [];
  for (const [index, member] of members.entries()) {
    if (member.kind !== members[index - 1]?.kind) {
      if (index > 0) rows.push({ line: [] });
      rows.push({ line: [span(member.kind === "agent" ? "AGENTS" : "WORKERS", theme.muted)] });
    }
    rows.push(...memberLines(member, chosen, columns, theme).map((line) => ({ line, handle: member.handle })));
  }
  for (const node of team?.nodes ?? []) {
    if (rows.length > 0) rows.push({ line: [] });
    rows.push(...nodeHeading(node, columns, theme).map((line) => ({ line })));
    for (const member of membersOn(node)) {
      const handle = `${member.handle}@${node.name}`;
      rows.push(...memberLines(member, undefined, columns, theme).map((line) => ({ line, handle })));
    }
  }
  if (team && rows.length === 0) {
    rows.push({ line: [span("No agents yet.", theme.muted)] }, { line: [span("nbs-team start", theme.accent)] });
  }
  const room = rows.length > size.rows ? size.rows - 1 : size.rows;
  const end = chosen === undefined ? 0 : rows.findLastIndex(({ handle }) => handle === chosen) + 1;
  const top = clamp(end - room, 0, rows.length);
  const lines = rows.slice(top, top + room).map(({ line }) => line);
  const count = (part: typeof rows): number => new Set(part.flatMap(({ handle }) => handle ?? [])).size;
  const [above, below] = [count(rows.slice(0, top)), count(rows.slice(top + room))];
  const more = [above > 0 ? `↑ ${above}` : [], below > 0 ? `↓ ${below}` : []].flat().join(" ");
  if (more) lines.push([span(`${more} more`, theme.muted)]);
  return Array.from({ length: size.rows }, (_, row) => [
    span(" "),
    ...spread(lines[row] ?? [], [], columns),
    span(" │", theme.border),
  ]);
}

/** The pane folded into one line. Unless one is being chosen, those who need a human come first. */
export function stripLine(team: TeamView | undefined, chosen: string | undefined, columns: number, theme: Theme): Line {
  const isCalm = ({ state }: Member): number => Number(SIGNS.get(state)?.[1] !== "warning");
  const members: (Member & { node?: string })[] = [...inOrder(team), ...remoteMembers(team)];
  if (chosen === undefined) members.sort((one, other) => isCalm(one) - isCalm(other));
  if (members.length === 0) return [span(team ? " No agents yet." : "", theme.muted)];
  const items = members.map((member): Line => {
    const { sign, word } = stateOf(member, theme);
    const name = member.node
      ? [nameOf(member, undefined, theme), span(` on ${fit(member.node, 40)}`, theme.muted)]
      : [nameOf(member, chosen, theme)];
    return [span(" "), sign, span(" "), ...name, span(" "), word, span(" ")];
  });
  const room = lineWidth(items.flat()) <= columns ? columns : columns - 5;
  const fits = (from: number, to: number): boolean => lineWidth(items.slice(from, to).flat()) <= room;
  let [from, to] = [0, Math.max(1, members.findIndex(({ handle }) => handle === chosen) + 1)];
  while (from < to - 1 && !fits(from, to)) from++;
  while (to < items.length && fits(from, to + 1)) to++;
  const hidden = items.length - (to - from);
  return spread(
    clipLine(items.slice(from, to).flat(), room),
    hidden > 0 ? [span(`+${hidden} `, theme.muted)] : [],
    columns,
  );
}
