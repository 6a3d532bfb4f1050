// The lines around the chat: the header, what is pressing, the rule above the input, and the hints.
import { adviceFor } from "./advice.ts";
import { type Hint, type Line, plural, rule, span, spread } from "./line.ts";
import { noticeLines } from "./notices.ts";
import { otherNeeds, type Session } from "./session.ts";
import { fit } from "./text.ts";
import type { Theme } from "./theme.ts";

export function headerLine(
  { source, team, approvals, trouble }: Session,
  columns: number,
  { bar, selected }: Theme,
): Line {
  const working = team?.members.filter(({ state }) => state === "working" || state === "running").length ?? 0;
  const needs = approvals.open.length + otherNeeds(team).length;
  const facts = [
    trouble !== undefined && (source.login?.isNeeded ? "NOT LOGGED IN" : "OFFLINE"),
    team?.paused && "PAUSED",
    needs > 0 && `▲ ${needs} waiting for you`,
    working > 0 && columns >= 70 && `${working} working`,
  ].filter(Boolean);
  const left = [
    span(" NBS ", selected),
    span(team ? ` ${fit(team.project, 40)}` : "", { ...bar, bold: true }),
    span(`${team ? " ·" : ""} ${fit(source.title, columns)}`, bar),
  ];
  return spread(left, [span(` ${facts.join(" · ")} `, bar)], columns, span(" ", bar));
}

export function statusLines(session: Session, columns: number, theme: Theme): Line[] {
  const { trouble, notices, outbox, team } = session;
  const [need, ...others] = otherNeeds(team);
  const more = others.length > 0 ? ` (and ${others.length} more)` : "";
  const unsent = `${plural(outbox.held.length, "unsent message")} will come back to the input, or go before your next one.`;
  return [
    ...(trouble === undefined
      ? []
      : noticeLines(
          "bad",
          session.source.login?.isNeeded ? trouble : `Offline, trying again: ${trouble}`,
          columns,
          theme,
        ).slice(0, 2)),
    ...notices.lines(columns, theme),
    ...(outbox.held.length > 0 ? noticeLines("warning", unsent, columns, theme) : []),
    ...(need ? noticeLines("warning", `${need.text}${more} → ${adviceFor(need)}`, columns, theme).slice(0, 2) : []),
  ];
}

export function ruleLine(session: Session, columns: number, theme: Theme): Line {
  const { chat, outbox, running } = session;
  const { filter, view } = chat;
  const sought = [filter?.handle && `from ${filter.handle}`, filter?.text && `with "${filter.text}"`].filter(Boolean);
  const unseen = view?.timeline.unseen.length ?? 0;
  const busy = running[0] ? `/${running[0]} is running…` : outbox.sending.length > 0 ? "sending…" : undefined;
  const place = unseen > 0 ? span(` ↓ ${unseen} new `, theme.selected) : span("↓ more below", theme.muted);
  const right = busy ? [span(busy, theme.muted)] : view && !view.isFollowing ? [place] : [];
  return rule(
    filter ? [span(fit(`Only messages ${sought.join(" ")}`, columns), theme.accent)] : [],
    right,
    columns,
    theme.border,
  );
}

export function hintsFor({ approvals, panel, live, reader, chat, isLeaving }: Session): Hint[] {
  const back: Hint = ["Esc", "back"];
  if (approvals.focus) {
    const next: Hint[] = approvals.open.length > 1 ? [["Ctrl-G", "next request"]] : [];
    return [["←→", "choose"], ["Enter", "answer"], back, ["↑↓", "scroll"], ...next];
  }
  if (panel) return [];
  if (live) return [["↑↓", "member"], ["Enter", "attach (Ctrl-\\ returns)"], back, ["Shift-arrows", "scroll"]];
  if (reader) return [["↑↓ PgUp PgDn", "scroll"], back, ["Home End", "jump"]];
  if (isLeaving) return [["Ctrl-D", "leave without waiting for the send"]];
  const undo: Hint[] = chat.filter
    ? [["Esc", "all messages"]]
    : chat.view?.isFollowing === false
      ? [["Esc", "newest"]]
      : [];
  return [
    ...undo,
    ["/help", "commands"],
    ["Ctrl-T", "team"],
    ["PgUp", "older"],
    ["Ctrl-D", "leave"],
    ["Tab", "complete"],
    ["F2", "select text"],
  ];
}
