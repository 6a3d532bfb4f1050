// A stored message may still be waiting in OpenCode's queue. It has entered the conversation when a reply to it, or
// to a later message, is begun; and it is answered when that reply has any content.
import { appendFileSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import type { Message, Part } from "./opencode-api.ts";
import type { TranscriptRecord } from "./opencode-protocol.ts";

const MAX_TRANSCRIPT_BYTES = 1024 * 1024;
const CONTENT = ["text", "reasoning", "tool"];

interface Followed {
  /** The user message that holds it, once stored. */
  message?: string;
  /** The latest reply that was shown it. */
  reply?: string;
}

export class Receipts {
  private readonly texts: Map<string, Followed> = new Map();

  constructor(private readonly transcript: string) {}

  follow(text: string): void {
    this.texts.set(text, {});
  }

  isFollowed(text: string | undefined): boolean {
    return text !== undefined && this.texts.has(text);
  }

  onReplyBegun({ id, parentID = "" }: Message): void {
    for (const [text, followed] of this.texts) {
      if (!followed.message || parentID < followed.message) continue;
      if (!followed.reply) this.record({ progress: "entered", text });
      followed.reply = id;
    }
  }

  onPart({ type, text: content, messageID }: Part): void {
    for (const [text, followed] of this.texts) {
      if (text === content) followed.message ??= messageID;
      if (messageID !== followed.reply || !CONTENT.includes(type)) continue;
      this.texts.delete(text);
      this.record({ progress: "answered", text });
    }
  }

  private record(record: TranscriptRecord): void {
    const { transcript } = this;
    if ((statSync(transcript, { throwIfNoEntry: false })?.size ?? 0) > MAX_TRANSCRIPT_BYTES) {
      const lines = readFileSync(transcript, "utf8").split("\n");
      writeFileSync(`${transcript}.new`, lines.slice(lines.length >> 1).join("\n"), { mode: 0o600 });
      renameSync(`${transcript}.new`, transcript);
    }
    appendFileSync(transcript, `${JSON.stringify(record)}\n`, { mode: 0o600 });
  }
}
