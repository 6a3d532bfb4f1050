import { isTerminal, note, warn } from "@nbs/core";
import { COMPACTION_THRESHOLD } from "nbs-scribe";
import type { Project } from "../project.ts";

// A script may pipe its answer in, but one that leaves stdin open must not hang for ever.
const PIPED_ANSWER_MS = 2000;

async function ask(question: string): Promise<string> {
  const { createInterface } = await import("node:readline");
  const lines = createInterface({ input: process.stdin, terminal: false });
  const timer = isTerminal(0) ? undefined : setTimeout(() => lines.close(), PIPED_ANSWER_MS);
  if (isTerminal(0)) process.stderr.write(question);
  try {
    for await (const line of lines) return line;
    return "";
  } finally {
    clearTimeout(timer);
    lines.close();
  }
}

export async function confirmOnStdin({ root }: Project): Promise<boolean> {
  warn(
    `Existing .nbs/ directory found. Initialising ${root} again kills its agents and workers, and deletes its ` +
      `task files, logs and events. The chat is archived. So is a decision log of over ${COMPACTION_THRESHOLD} ` +
      "entries; a shorter one is deleted unless you give --compact-log.",
  );
  const confirmed = /^y(es)?$/i.test((await ask("Re-initialise? [y/N]: ")).trim());
  if (!confirmed && !isTerminal(0)) note("There is no terminal to ask on, so --force is needed to go ahead.");
  return confirmed;
}
