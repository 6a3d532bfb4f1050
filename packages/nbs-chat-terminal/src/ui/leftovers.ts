import { harmless } from "@nbs/core";
import type { Session } from "./session.ts";

/** The user's text that would be lost with the screen, to print once that has gone. */
export function leftovers({ outbox, editor }: Session): string {
  const { unsent, sending } = outbox;
  // What follows /login may be a token.
  const drafts = [editor.recall?.draft ?? "", editor.text].filter(
    (text) => text.trim() !== "" && !unsent.includes(text) && !/^\s*\/login\s/i.test(text),
  );
  return [
    ...sending.map(({ text }) => `Perhaps not sent:\n${text}\n`),
    ...unsent.map((text) => `Not sent:\n${text}\n`),
    ...drafts.map((text) => `Your draft:\n${text}\n`),
  ]
    .map(harmless)
    .join("\n");
}
