import { createSandbox, until } from "@nbs/testkit";

export const KEY = {
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  pageUp: "\x1b[5~",
  pageDown: "\x1b[6~",
  end: "\x1b[F",
  wheelUp: "\x1b[<64;40;10M",
  escape: "\x1b",
  clear: "\x03",
  leave: "\x04",
  request: "\x07",
  team: "\x14",
  readAll: "\x18",
  detach: "\x1c",
};

export const paste = (text) => `\x1b[200~${text}\x1b[201~`;

/** A chat file as it is on disk, with one message from `builder` for each text. */
export function chatFile(texts) {
  const lines = texts.map((text, index) => Buffer.from(`builder|${1775000000 + index}: ${text}`).toString("base64"));
  const header = ["=== nbs-chat ===", "last-writer: builder", "last-write: 2026-03-31T23:33:20+0000", "file-length: 0"];
  return `${[...header, `participants: builder(${texts.length})`, "---", ...lines].join("\n")}\n`;
}

export const numbered = (count) => Array.from({ length: count }, (_, index) => `note ${index}.`);

export function withChat(texts = [], box = createSandbox(), chat = "live.chat") {
  if (texts) box.write(chat, chatFile(texts));
  return {
    box,
    say: (handle, input) => box.ok("nbs-chat", ["send", chat, handle, "-"], { input }),
    said: async () => (await box.json("nbs-chat", ["read", chat, "--json"])).map(({ text }) => text),
    async open(size = {}) {
      const terminal = box.terminal("nbs-chat-terminal", [chat, "owner"], size);
      await terminal.shows("Ctrl-T team");
      return terminal;
    },
  };
}

/** The screen, once all keys so far have been drawn and that frame is whole. The draft must be empty. */
export async function settled(terminal) {
  terminal.type("§");
  await terminal.shows("§");
  terminal.type("\x7f");
  await hides(terminal, "§");
  return terminal.screen();
}

export function hides(terminal, text) {
  return until(
    () => !terminal.screen().includes(text),
    () => `the screen no longer shows ${text}, but it shows:\n${terminal.screen()}`,
  );
}
