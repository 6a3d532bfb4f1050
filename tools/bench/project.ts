import type { Sandbox } from "../testkit/src/sandbox.ts";

export const CHAT: string = ".nbs/chat/bench.chat";
export const BUS: string = ".nbs/events";
export const SENTENCE: string = "The parser now handles nested quotes, and all of its tests pass. ".repeat(3).trim();

/** The usual size and ten times it. The larger chat stays just short of being archived while it is measured. */
export const SCALES: readonly { label: string; messages: number; events: number; sessions: number }[] = [
  { label: "usual", messages: 200, events: 100, sessions: 10 },
  { label: "10×", messages: 1900, events: 1000, sessions: 100 },
];

export function eventLines(count: number): string {
  const line = (_: unknown, index: number): string =>
    `${JSON.stringify({ source: `builder${index % 7}`, type: `step-${index}`, priority: "normal", payload: SENTENCE })}\n`;
  return Array.from({ length: count }, line).join("");
}

/** Sets the project up as `nbs-chat-init` does, dedup included, and fills its chat and bus. */
export async function fillProject(box: Sandbox, messages: number, events: number): Promise<void> {
  await box.ok("nbs-chat-init", ["--name=bench", "--force"]);
  const line = (_: unknown, index: number): string =>
    `${Buffer.from(`builder${index % 7}|${1_775_000_000 + index}: ${index} ${SENTENCE}`).toString("base64")}\n`;
  box.write(CHAT, box.read(CHAT) + Array.from({ length: messages - 1 }, line).join(""));
  await box.ok("nbs-chat", ["read", CHAT, "--unread=reader"]);
  await box.ok("nbs-bus", ["ack-all", BUS]);
  await box.ok("nbs-bus", ["publish", BUS, "--stdin"], { input: eventLines(events) });
}
