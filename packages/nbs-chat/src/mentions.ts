import { MAX_HANDLE_BYTES } from "./format/lines.ts";

/** `@name`, `@name?` and `@name!`. */
export type MentionKind = "mention" | "query" | "interrupt";

const BY_STRENGTH: readonly MentionKind[] = ["mention", "query", "interrupt"];
// Shells make people write `\!`. What stands before the `@` tells a mention from a mail address.
const MENTION = /(?<![A-Za-z0-9._+-])@([A-Za-z0-9_-]+)(?:\\?([!?]))?/g;

/** The names that a text mentions, in order of first use, each with its strongest form. */
export function findMentions(text: string): Map<string, MentionKind> {
  const mentions = new Map<string, MentionKind>();
  if (!text.includes("@")) return mentions;
  for (const [, name = "", sign] of text.matchAll(MENTION)) {
    if (name.length > MAX_HANDLE_BYTES) continue;
    const kind = sign === "!" ? "interrupt" : sign === "?" ? "query" : "mention";
    if (BY_STRENGTH.indexOf(kind) >= BY_STRENGTH.indexOf(mentions.get(name) ?? kind)) mentions.set(name, kind);
  }
  return mentions;
}

/** The text with a full-width sign for each mention's `@`, so that quoting it calls nobody. */
export function defuseMentions(text: string): string {
  return text.replace(MENTION, (mention: string): string => `\uff20${mention.slice(1)}`);
}
