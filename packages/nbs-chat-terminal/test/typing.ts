import { randomUUID } from "node:crypto";
import { createSandbox, type Sandbox, type TestTerminal, until } from "@nbs/testkit";

export const [UP, DOWN, RIGHT, LEFT] = ["\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"];
export const [HOME, END, PAGE_DOWN] = ["\x1b[H", "\x1b[F", "\x1b[6~"];
export const [ESCAPE, CTRL_C] = ["\x1b", "\x03"];
export const paste = (text: string) => `\x1b[200~${text}\x1b[201~`;

export const CHAT = ".nbs/chat/dev.chat";

export async function project() {
  const box = createSandbox();
  await box.ok("nbs-chat-init", ["--name=dev"]);
  return box;
}

/** The terminal of the user `me`, once it has read the chat. */
export async function sitDown(box: Sandbox) {
  const greeting = `hello ${randomUUID().slice(0, 8)}`;
  await box.ok("nbs-chat", ["send", CHAT, "scribe", greeting]);
  const terminal = box.terminal("nbs-chat-terminal", [CHAT, "me"], { env: { NO_COLOR: "", TERM: "xterm-256color" } });
  await terminal.shows(greeting);
  return terminal;
}

export function stopsShowing(terminal: TestTerminal, text: string) {
  return until(
    () => !terminal.screen().includes(text),
    () => `'${text}' has gone from:\n${terminal.screen()}`,
  );
}
