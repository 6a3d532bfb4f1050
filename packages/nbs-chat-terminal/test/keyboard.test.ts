import { PassThrough } from "node:stream";
import { SEEDED, until } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { chordOf } from "../src/ui/input/chord.ts";
import { listenToKeys } from "../src/ui/input/keyboard.ts";
import type { KeyEvent } from "../src/ui/input/keys.ts";

const describe = (event: KeyEvent) => {
  if (event.kind === "paste") return `paste:${event.text}`;
  return (event.kind === "key" && event.text) || chordOf(event);
};

function keyboard() {
  const stdin = new PassThrough();
  const seen: string[] = [];
  const stop = listenToKeys(stdin, (event) => seen.push(describe(event)));
  return { stdin, seen, stop, send: (chunk: string | Buffer) => stdin.emit("data", Buffer.from(chunk)) };
}

function decode(chunks: (string | Buffer)[]) {
  const { seen, send, stop } = keyboard();
  chunks.forEach(send);
  stop();
  return seen;
}

function cut(text: string, sizes: number[]) {
  const bytes = Buffer.from(text);
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1)?.length ?? 0) {
    chunks.push(bytes.subarray(at, at + (sizes[chunks.length % sizes.length] ?? 1)));
  }
  return chunks;
}

const KNOWN: [bytes: string, ...events: string[]][] = [
  ["a", "a"],
  ["Z", "Z"],
  ["[", "["],
  ["漢", "漢"],
  ["🙂", "🙂"],
  ["\x01\r", "ctrl-a", "return"],
  ["\n", "enter"],
  ["\t", "tab"],
  ["\x7f", "backspace"],
  ["\x03", "ctrl-c"],
  ["\x1b\r", "alt-return"],
  ["\x1b[13;2u", "alt-return"],
  ["\x1b\x7f", "alt-backspace"],
  ["\x1bb", "alt-b"],
  ["\x1b/", "escape", "/"],
  ["\x1b\x1b[A", "escape", "up"],
  ["\x1b\x1b[D", "alt-left"],
  ["\x1bOH", "home"],
  ["\x1b[4~", "end"],
  ["\x1b[3~", "delete"],
  ["\x1b[5~", "pageup"],
  ["\x1b[Z", "shift-tab"],
  ["\x1b[1;2B", "shift-down"],
  ["\x1b[1;5C", "ctrl-right"],
  ["\x1b[<64;10;5M", "wheel-up"],
  ["\x1b[<69;200;50M", "wheel-down"],
  ["\x1b[200~a\r\nb\r\x03\x1b[A🙂\x1b[201~", "paste:a\nb\n\x03\x1b[A🙂"],
  ["\x1b[201~"],
  ["\x1b[<0;10;5m"],
  ["\x1b[M !!"],
  ["\x1b[?62;4c"],
  ["\x1b[12;40R"],
  ["\x1b[I"],
  ["\x1b]11;rgb:00/00/00\x07"],
  ["\x1bP>|xterm(390)\x1b\\"],
];
const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 });

test("keys are the same wherever the chunks end, and a terminal's reports are dropped", () => {
  const property = fc.property(fc.array(fc.constantFrom(...KNOWN), { maxLength: 30 }), sizes, (keys, cuts) => {
    const text = keys.map(([bytes]) => bytes).join("");
    const expected = keys.flatMap(([, ...events]) => events);
    for (const each of [cuts, [1], [text.length * 4]]) expect(decode(cut(text, each))).toEqual(expected);
  });
  fc.assert(property, SEEDED);
});

test("broken sequences too are read the same wherever the chunks end", () => {
  const noise = fc.string({ unit: fc.constantFrom(..."\x1b\x1b\x1b[[]OPM_G<;012~AD\\\x07é"), maxLength: 40 });
  const property = fc.property(noise, sizes, (text, cuts) => {
    expect(decode(cut(text, cuts))).toEqual(decode([text]));
  });
  fc.assert(property, SEEDED);
});

test("a paste of 1 MiB is one event", () => {
  const events = decode(cut(`\x1b[200~${"é line\r".repeat(131_072)}\x1b[201~\r`, [4095]));
  expect(events).toEqual([`paste:${"é line\n".repeat(131_072)}`, "return"]);
});

test("lines that come unmarked are a paste, unless they may have been typed ahead", () => {
  expect(decode(["one\rtwo\rthree"])).toEqual(["paste:one\ntwo\nthree"]);
  expect(decode(["a\rb\r"])).toEqual(["a", "return", "b", "return"]);
  expect(decode(["/a\r\rb"])).toEqual(["/", "a", "return", "return", "b"]);
});

test.each([
  ["a lone Escape", "\x1b", "escape"],
  ["a paste that never ends", "\x1b[200~cut off", "paste:cut off"],
])("%s arrives by itself, and keys work after it", async (_, bytes, event) => {
  const { seen, send, stop } = keyboard();
  send(bytes);
  await until(() => seen.length > 0);
  send("x");
  stop();
  expect(seen).toEqual([event, "x"]);
});

test("what is typed while nobody listens waits for the next listener", async () => {
  const { stdin, seen, stop } = keyboard();
  stop();
  expect(stdin.isPaused()).toBe(true);
  stdin.write("x");
  const later: string[] = [];
  const stopAgain = listenToKeys(stdin, (event) => later.push(describe(event)));
  await until(() => later.length > 0);
  stopAgain();
  expect([seen, later]).toEqual([[], ["x"]]);
});
