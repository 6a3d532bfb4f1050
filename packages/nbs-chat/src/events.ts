// Tells the project's bus of a message. The chat is the record; these events are only notices.
import { basename, dirname, join } from "node:path";
import { explain, isFolder, leadingBytes, statePath, warn } from "@nbs/core";
import { publishNotices } from "nbs-bus";
import type { Draft } from "./format/lines.ts";
import { findMentions } from "./mentions.ts";

type Notice = Parameters<typeof publishNotices>[1][number];

const SOURCE = "nbs-chat";
const MAX_PAYLOAD_BYTES = 2047;
const MAX_ANCESTORS = 9;
const TOOL_HANDLES: readonly string[] = ["sidecar", "nbs-chat-init", "nbs-workers"];

export function findBus(chatFolder: string): string | undefined {
  const sibling = join(chatFolder, "../events");
  const candidates = basename(dirname(chatFolder)) === ".nbs" ? [sibling] : [];
  for (let folder = chatFolder, level = 0; level <= MAX_ANCESTORS; folder = dirname(folder), level++) {
    candidates.push(statePath(folder, "events"));
    if (folder === dirname(folder)) break;
  }
  return [...candidates, sibling].find(isFolder);
}

const cut = (payload: string): string => leadingBytes(payload, MAX_PAYLOAD_BYTES);

export function noticesFor({ handle, text }: Draft, members: readonly string[]): Notice[] {
  const said = cut(`${handle}: ${text}`);
  const notices: Notice[] = [{ source: SOURCE, type: "chat-message", priority: "normal", payload: said }];
  const team = members.filter((name) => name !== handle && !name.startsWith("[") && !TOOL_HANDLES.includes(name));
  for (const [name, kind] of findMentions(text)) {
    const type = name === "team" ? `chat-${kind}` : `chat-${kind}-${name}`;
    const priority = kind === "interrupt" ? "critical" : "high";
    for (const target of name === "team" ? team : [name]) {
      notices.push({ source: SOURCE, type, priority, payload: cut(`@${target} from ${said}`) });
    }
  }
  return notices;
}

export function warnOfBus(error: unknown): void {
  warn(`the message was sent, but the bus was not told: ${explain(error)}`);
}

/** Does nothing where there is no bus. A failure only warns, as the message is already sent. */
export function announce(chatFolder: string, message: Draft, members: readonly string[]): void {
  try {
    const bus = findBus(chatFolder);
    if (bus !== undefined) publishNotices(bus, noticesFor(message, members));
  } catch (error) {
    warnOfBus(error);
  }
}
