import { basename } from "node:path";
import { print, printJson, utcTime } from "@nbs/core";
import type { Decision } from "../decision.ts";

export function showJson(decisions: readonly Decision[]): void {
  printJson(
    decisions.map((decision) => ({
      id: decision.id,
      time: utcTime(decision.time),
      summary: decision.summary,
      chat_ref: decision.chatRef,
      participants: decision.participants,
      artefacts: decision.artefacts,
      risk_tags: decision.riskTags,
      status: decision.status,
      rationale: decision.rationale,
      supersedes: decision.supersedes,
      superseded_by: decision.supersededBy,
      text: decision.text,
      file: decision.file,
    })),
  );
}

export function showEntries(decisions: readonly Decision[], withFileNames: boolean): void {
  const blocks = decisions.map(({ file, text }, index) =>
    withFileNames && file !== decisions[index - 1]?.file ? `[${basename(file)}]\n${text}` : text,
  );
  print(blocks.join("\n\n"));
}

/** Adds a line for each decision of `all` that replaces this one. */
export function withSuccessors(decision: Decision, all: readonly Decision[]): Decision {
  const lines = all
    .filter(({ supersedes }) => supersedes.includes(decision.id))
    .map(({ id, summary }) => `\n- **Superseded by:** ${id} ${summary}`);
  return { ...decision, text: decision.text + lines.join("") };
}
