import { expect, test } from "vitest";
import { createEmulator } from "../src/screen/emulator.ts";
import { trackTitle } from "../src/screen/title.ts";

test("a title is old from a change of width until one is set on a redrawn screen", async () => {
  const terminal = createEmulator();
  const title = trackTitle(terminal);
  const play = (text) => new Promise((resolve) => terminal.write(text, resolve));

  await play("text\x1b]0;first\x07");
  terminal.resize(terminal.cols, 40);
  expect(title()).toEqual({ title: "first", isTitleOld: false });

  terminal.resize(120, 40);
  expect(title()).toEqual({ title: "first", isTitleOld: true });
  await play("\x1b]0;late\x07\x1b[H\x1b[J");
  expect(title()).toEqual({ title: "late", isTitleOld: true });
  expect(terminal.buffer.active.getLine(0).translateToString(true)).toBe("");

  await play("\x1b]0;new\x07");
  expect(title()).toEqual({ title: "new", isTitleOld: false });
});
