import { localTime } from "@nbs/core";
import type { Attention } from "../attention.ts";
import type { Digest } from "./collect.ts";
import type { ApprovalEvent, LifeEvent } from "./histories.ts";
import { block, code, inline } from "./quoting.ts";
import type { WorkerResult } from "./workers.ts";

const MAX_REPORT_LINES = 40;
const MAX_RATIONALE_LENGTH = 2048;
const TOKEN_KINDS = ["input", "output", "cache_read", "cache_write"] as const;

const LIFE_WORDS: Readonly<Record<LifeEvent["event"], string>> = {
  died: "died",
  stopped: "was stopped",
  quit: "quit",
  restarted: "was started again",
  "started-fresh": "got a fresh conversation",
};
const APPROVAL_WORDS: Readonly<Record<string, string>> = {
  requested: "not answered yet",
  granted: 'allowed by an earlier "always"',
};

const at = (time: Date): string => localTime("YYYY-MM-DD hh:mm:ss", time);
const because = (reason: string | undefined): string => (reason ? `: ${inline(reason)}` : "");
const list = (items: readonly string[]): string => items.map((item) => `- ${item}`).join("\n");
const roleOf = (oneShot: string): string => oneShot.replace(/-[^-]*$/, "");

function attentionPart(attention: readonly Attention[]): string[] {
  const steps = (needed: boolean): string =>
    list(attention.flatMap((one) => (one.needsHuman === needed ? `${inline(one.text)}: ${code(one.command)}` : [])));
  return [steps(true) || "Nothing.", steps(false) && `These can wait:\n\n${steps(false)}`];
}

function decisionItem(decision: Digest["decisions"][number]): string {
  const { time, id, summary, status, participants, rationale, supersededBy } = decision;
  const standing = supersededBy.length > 0 ? `superseded by ${supersededBy.join(", ")}` : status;
  const head = `${at(time)} ${id} ${inline(summary, MAX_RATIONALE_LENGTH)}`;
  const why = rationale && `\n  - Why: ${inline(rationale, MAX_RATIONALE_LENGTH)}`;
  return `${head} (${inline([standing, participants.join(", ")].filter(Boolean).join("; "))})${why}`;
}

function workerPart({ name, outcome, dismissed, time, task, report }: WorkerResult): string[] {
  const { shown, omitted } = block(report, MAX_REPORT_LINES);
  return [
    `### ${inline(name)}`,
    `Outcome: ${inline(outcome)}${dismissed ? ", then dismissed" : ""}${time ? ` (${at(time)})` : ""}`,
    task && `Task: ${inline(task)}`,
    omitted > 0 ? `The end of its report, which ${code(`nbs-workers results ${name}`)} shows whole:` : "",
    shown,
  ];
}

/** A night has dozens of one-shot rounds, so those that went well are only counted. */
function workersPart(workers: readonly WorkerResult[]): string[] {
  const isRoutine = ({ oneShot, outcome }: WorkerResult): boolean => oneShot && outcome === "completed";
  const roles = workers.filter(isRoutine).map(({ name }) => roleOf(name));
  const counts = [...new Set(roles)].map((role) => `${inline(role)} ${roles.filter((one) => one === role).length}`);
  const rounds = counts.length > 0 ? `Completed rounds: ${counts.join(", ")}.` : "";
  return [rounds, ...workers.filter((worker) => !isRoutine(worker)).flatMap(workerPart)];
}

function lifeItem({ time, handle, event, reason }: LifeEvent): string {
  return `${at(time)} ${handle} ${LIFE_WORDS[event]}${because(reason)}`;
}

function approvalItem({ time, handle, outcome, tool, subject, reason }: ApprovalEvent): string {
  const answer = inline(APPROVAL_WORDS[outcome] ?? outcome) + because(reason);
  return `${at(time)} ${handle}, ${inline(tool)} ${code(subject)}: ${answer}`;
}

function tokenTable(tokens: Digest["tokens"]): string {
  if (tokens.length === 0) return "";
  const labelOf = ({ handle, oneShot }: Digest["tokens"][number]): string =>
    oneShot ? `${roleOf(handle)} (all rounds)` : handle;
  const row = (label: string, uses: Digest["tokens"]): string[] => [
    label,
    ...TOKEN_KINDS.map((kind) => uses.reduce((sum, use) => sum + use[kind], 0).toLocaleString("en-US")),
  ];
  const usesOf = (label: string): Digest["tokens"] => tokens.filter((use) => labelOf(use) === label);
  const head = ["Agent", "Input", "Output", "Cache read", "Cache write"];
  const body = [...[...new Set(tokens.map(labelOf))].map((label) => row(label, usesOf(label))), row("Total", tokens)];
  const widths = head.map((title, column) =>
    Math.max(title.length, ...body.map((cells) => cells[column]?.length ?? 0)),
  );
  const rule = widths.map((width, column) => (column === 0 ? "" : ":").padStart(width, "-"));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0] ?? 0) : cell.padStart(widths[column] ?? 0);
  return [head, rule, ...body].map((cells) => `| ${cells.map(pad).join(" | ")} |`).join("\n");
}

function section(title: string, paragraphs: readonly string[]): string {
  return `## ${title}\n\n${paragraphs.filter(Boolean).join("\n\n") || "None."}\n`;
}

export function digestMarkdown(digest: Digest): string {
  const { since, until } = digest;
  const period = `${since ? `From ${at(since)} to` : "Everything up to"} ${at(until)}`;
  return [
    `# Team digest\n\n${period} (local time, UTC${localTime("ZZ", until)}).\n`,
    section("Needs a human now", attentionPart(digest.attention)),
    section("Decisions", [list(digest.decisions.map(decisionItem))]),
    section("Workers", workersPart(digest.workers)),
    section("Deaths and restarts", [list(digest.lifecycle.map(lifeItem))]),
    section("Approvals", [list(digest.approvals.map(approvalItem))]),
    section("Token use", [tokenTable(digest.tokens) || "None recorded."]),
  ].join("\n");
}
