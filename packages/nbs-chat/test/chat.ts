import { createSandbox, type RunOptions } from "@nbs/testkit";

export const FILE = "live.chat";
export const T0 = 1_775_000_000;

export const encode = (plain: string) => Buffer.from(plain).toString("base64");

/** Message number `n` of a made-up history: `m<n>` from `builder`, one second after the last. */
export const numbered = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, at) => encode(`builder|${T0 + from + at}: m${from + at}`));

export const range = (from: number, to: number) => Array.from({ length: to - from }, (_, at) => from + at);

/** A chat file as earlier implementations wrote it. */
export function chatText(lines: string[], participants = `builder(${lines.length})`, lastWriter = "builder") {
  const header = [
    "=== nbs-chat ===",
    `last-writer: ${lastWriter}`,
    "last-write: 2026-03-31T23:33:25+0000",
    "file-length: 0",
    `participants: ${participants}`,
    "---",
  ];
  return `${[...header, ...lines].join("\n")}\n`;
}

export const archiveText = (lines: string[]) => chatText(lines, "(archived)", "system");

/** A sandbox, with shorthands for one chat in it. `lines` starts it as a file with no companion. */
export function chatBox(lines?: string[], file = FILE) {
  const box = createSandbox();
  if (lines) box.write(file, chatText(lines));
  const argv = ([command = "", ...rest]: string[]) => [command, file, ...rest];
  const json = (...args: string[]) => box.json("nbs-chat", [...argv(args), "--json"]);
  return {
    box,
    path: box.path(file),
    json,
    run: (...args: string[]) => box.run("nbs-chat", argv(args)),
    runWith: (options: RunOptions, ...args: string[]) => box.run("nbs-chat", argv(args), options),
    ok: (...args: string[]) => box.ok("nbs-chat", argv(args)),
    ids: async (...args: string[]) => (await json(...args)).map(({ id }) => id),
    texts: async (...args: string[]) => (await json(...args)).map(({ text }) => text),
    cursors: () => box.read(`${file}.cursors`).split("\n").slice(1, -1),
    identity: () => JSON.parse(box.read(`${file}.meta`)).identity,
    archives: () => box.list(".").filter((name) => name.endsWith("-archive.chat")),
    /** Changes the lines after the header, as a person with an editor would. */
    edit(change: (body: string[]) => unknown, name = file) {
      const all = box.read(name).split("\n").slice(0, -1);
      const body = all.slice(6);
      change(body);
      box.write(name, `${[...all.slice(0, 6), ...body].join("\n")}\n`);
    },
  };
}
