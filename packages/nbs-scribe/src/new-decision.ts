import { UsageError } from "@nbs/core";
import { parseId, SUPERSEDES_MARK } from "./decision.ts";

export type DecisionStatus = "decided" | "superseded" | "reversed" | "mitigated";

/** Each value is one line. Participants and risk tags are separated by commas. */
export interface NewDecision {
  summary: string;
  participants: string;
  rationale: string;
  chatRef?: string;
  artefacts?: string;
  riskTags?: string;
  status?: DecisionStatus;
  /** The id of the decision that this one replaces. */
  supersedes?: string;
}

export const STATUSES: readonly DecisionStatus[] = ["decided", "superseded", "reversed", "mitigated"];

const MAX_SUMMARY_BYTES = 1023;
const MAX_FIELD_BYTES = 2047;

export function parseStatus(text: string): DecisionStatus {
  const status = STATUSES.find((known) => known === text.toLowerCase());
  if (!status) throw new UsageError(`Invalid --status value: ${JSON.stringify(text)}. Use ${STATUSES.join(", ")}.`);
  return status;
}

function checkLine(name: string, value: string, maxBytes: number): string {
  // Editors and other readers break a line at each of these.
  if (/[\n\r\v\f\x85\u2028\u2029]/.test(value)) {
    throw new UsageError(`${name} must not contain a newline. Write it on one line.`);
  }
  if (value.includes("\0")) throw new UsageError(`${name} must not contain a NUL byte. Give UTF-8 text.`);
  const bytes = Buffer.byteLength(value);
  if (bytes > maxBytes) throw new UsageError(`${name} is too long: ${bytes} bytes, over ${maxBytes}. Shorten it.`);
  return value;
}

function required(name: string, value: string, fix: string, maxBytes: number = MAX_FIELD_BYTES): string {
  if (value.trim() === "") throw new UsageError(`${name} is required. ${fix}.`);
  return checkLine(name, value, maxBytes);
}

function optional(name: string, value: string | undefined, fallback: string): string {
  return checkLine(name, value ?? "", MAX_FIELD_BYTES).trim() && value ? value : fallback;
}

/** Checks a decision, and gives all of its entry that follows the id. */
export function entryBody(decision: NewDecision): string {
  const summary = required("The summary", decision.summary, "Say what was decided", MAX_SUMMARY_BYTES);
  if (SUPERSEDES_MARK.test(summary)) {
    throw new UsageError("The summary must not start with a [SUPERSEDES] mark. Give that id with --supersedes.");
  }
  const mark = decision.supersedes ? `[SUPERSEDES ${parseId(decision.supersedes, "--supersedes")}] ` : "";
  return `${mark}${summary}
- **Chat ref:** ${optional("--chat-ref", decision.chatRef, "—")}
- **Participants:** ${required("--participants", decision.participants, "Name who decided, as in builder,tester")}
- **Artefacts:** ${optional("--artefacts", decision.artefacts, "—")}
- **Risk tags:** ${optional("--risk-tags", decision.riskTags, "none")}
- **Status:** ${parseStatus(decision.status ?? "decided")}
- **Rationale:** ${required("--rationale", decision.rationale, "Say why it was decided")}
`;
}
