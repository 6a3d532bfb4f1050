// A sandbox's chat and bus: the commands that write to them, and how all that they hold is read back.
import { appendFileSync } from "node:fs";
import type { CommandLine } from "../testkit/src/isolation.ts";
import type { Sandbox } from "../testkit/src/sandbox.ts";
import { range } from "./trial.ts";

export const CHAT: string = ".nbs/chat/live.chat";
export const BUS: string = ".nbs/events";
/** One more message than this, and the chat is archived. */
export const ARCHIVE_AT: number = 2000;

const EVENT_FILE = /^source: \S+\ntype: \S+\npriority: \w+\ntimestamp: \S+\ndedup-key: \S+\npayload: \|\n {2}(.*)\n$/s;
let auditors = 0;

/** A field of each whole line of JSON. A process that runs, or was killed, may be in the middle of the last. */
export function fieldOfLines(output: string, field: string): string[] {
  const lines = output.split("\n").slice(0, -1);
  return lines.map((line) => String(JSON.parse(line)[field]));
}

export const chatLine = (text: string): string => Buffer.from(`founder|1775000000: ${text}`).toString("base64");

/** Makes the chat with this many messages, at least one, and gives their texts. */
export async function makeChat(box: Sandbox, messages: number): Promise<string[]> {
  const texts = range(messages).map((index) => `earlier ${index}`);
  box.mkdir(".nbs/chat");
  await box.ok("nbs-chat", ["create", CHAT]);
  const lines = texts.slice(0, -1).map((text) => `${chatLine(text)}\n`);
  appendFileSync(box.path(CHAT), lines.join(""));
  // A real send brings the companion up to date.
  await box.ok("nbs-chat", ["send", CHAT, "founder", texts.at(-1) ?? ""]);
  return texts;
}

export function send(box: Sandbox, handle: string, text: string, ...options: string[]): CommandLine {
  return ["nbs-chat", "send", box.path(CHAT), handle, text, ...options];
}

export function archives(box: Sandbox): string[] {
  return box.list(".nbs/chat").filter((name) => name.endsWith("-archive.chat"));
}

/** Every message, as a newcomer reads them. Throws if the reader complains, or an id does not rise. */
export async function readChat(box: Sandbox): Promise<string[]> {
  const { code, stdout, stderr } = await box.run("nbs-chat", ["read", CHAT, `--unread=auditor${++auditors}`, "--json"]);
  if (code !== 0 || stderr !== "") throw new Error(`nbs-chat read exited ${code}: ${stderr}`);
  const ids = fieldOfLines(stdout, "id").map(Number);
  const fallen = ids.find((id, index) => id <= (ids[index - 1] ?? -1));
  if (fallen !== undefined) throw new Error(`The id ${fallen} is repeated or out of order.`);
  return fieldOfLines(stdout, "text");
}

export function publish(box: Sandbox, source: string, text: string): CommandLine {
  return ["nbs-bus", "publish", box.path(BUS), source, "note", "normal", text];
}

export function eventNames(box: Sandbox, folder: "" | "processed" = ""): string[] {
  return box.list(`${BUS}/${folder}`).filter((name) => name.endsWith(".event"));
}

/** The payloads in a folder, by the documented format and without the tools' own parser. */
export function payloads(box: Sandbox, folder: "" | "processed" = "", type?: string): string[] {
  const names = eventNames(box, folder).filter((name) => type === undefined || name.includes(`-${type}-`));
  return names.map((name) => {
    const file = box.read(`${BUS}/${folder}/${name}`);
    return EVENT_FILE.exec(file)?.[1]?.replaceAll("\n  ", "\n") ?? file;
  });
}

/** Every payload, pending or acknowledged. Throws if `check` complains, or does not list what is pending. */
export async function readBus(box: Sandbox): Promise<string[]> {
  const { code, stdout, stderr } = await box.run("nbs-bus", ["check", BUS, "--json"]);
  if (code !== 0 || stderr !== "") throw new Error(`nbs-bus check exited ${code}: ${stderr}`);
  if (fieldOfLines(stdout, "name").sort().join() !== eventNames(box).join()) {
    throw new Error("nbs-bus check does not list the events that are in the folder.");
  }
  return [...payloads(box), ...payloads(box, "processed")];
}
