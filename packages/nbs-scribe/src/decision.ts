import { UsageError } from "@nbs/core";
import { type EntryOutline, isFiller, parseField } from "./outline.ts";

export interface Decision {
  /** `D-<unix seconds>` */
  id: string;
  /** The time in the id, which a burst of decisions pushes ahead of the clock. */
  time: Date;
  summary: string;
  /** Empty if there is none, as is `artefacts`. */
  chatRef: string;
  participants: string[];
  artefacts: string;
  riskTags: string[];
  /** In lower case. A log edited by hand may hold any word. */
  status: string;
  rationale: string;
  /** The ids of the decisions that this one replaces. */
  supersedes: string[];
  /** The ids of the decisions that replace this one. */
  supersededBy: string[];
  /** The whole entry, with LF line ends. */
  text: string;
  /** The log or archive that holds it. */
  file: string;
}

export const SUPERSEDES_MARK: RegExp = /^\s*\[\s*SUPERSEDES:?\s*(D-\d[^\]]*)\]\s*/i;

const KEYS = ["chatref", "participants", "artefacts", "artifacts", "risktags", "status", "rationale", "supersedes"];
const NOTHING = /^([—–-]|none|n\/a)?$/i;
const LATEST_DATE_MS = 8.64e15;

export const formatId = (seconds: number): string => `D-${seconds}`;

/** An id as a user gave it, in its usual form. */
export function parseId(text: string, flag: string): string {
  const digits = /^(?:D-)?(\d{1,15})$/i.exec(text.trim())?.[1];
  if (!digits) throw new UsageError(`Invalid ${flag} value: ${JSON.stringify(text)}. Give an id, like D-1777882500.`);
  return formatId(Number(digits));
}

/** A handle or tag without the marks that people put round it. */
export const bareName = (name: string): string =>
  name
    .replace(/^[\s`@]+/, "")
    .replaceAll("`", "")
    .trim();

const orEmpty = (value: string = ""): string => (NOTHING.test(value) ? "" : value);
const listOf = (value: string | undefined): string[] => orEmpty(value).split(/[,;]/).map(bareName).filter(Boolean);

/** The first of each field counts. A value that an editor has wrapped goes on in the lines below it. */
function readFields(lines: readonly string[]): Map<string, string> {
  const fields = new Map<string, string>();
  let open: string | undefined;
  for (const line of lines) {
    const field = parseField(line);
    if (field && KEYS.includes(field.key)) {
      open = fields.has(field.key) ? undefined : field.key;
      if (open) fields.set(open, field.value);
    } else if (isFiller(line) || /^([-*+]\s|#)/.test(line)) open = undefined;
    else if (open) fields.set(open, `${fields.get(open)} ${line.trim()}`.trim());
  }
  return fields;
}

export function readDecision({ seconds, title, lines }: EntryOutline, file: string): Decision {
  const fields = readFields(lines.slice(1));
  const replaced = `${SUPERSEDES_MARK.exec(title)?.[1] ?? ""} ${fields.get("supersedes") ?? ""}`;
  return {
    id: formatId(seconds),
    time: new Date(Math.min(seconds * 1000, LATEST_DATE_MS)),
    summary: title.replace(SUPERSEDES_MARK, ""),
    chatRef: orEmpty(fields.get("chatref")),
    participants: listOf(fields.get("participants")),
    artefacts: orEmpty(fields.get("artefacts") ?? fields.get("artifacts")),
    riskTags: listOf(fields.get("risktags")),
    status: (fields.get("status") || "decided").toLowerCase(),
    rationale: fields.get("rationale") ?? "",
    supersedes: [...new Set(replaced.toUpperCase().match(/D-\d+/g))],
    supersededBy: [],
    text: lines.join("\n"),
    file,
  };
}
