import { expect, test } from "vitest";
import { last } from "../src/ui/commands/last.ts";
import { pager } from "../src/ui/commands/panels/pager.ts";
import { picker } from "../src/ui/commands/panels/picker.ts";
import type { Step } from "../src/ui/commands/panels/step.ts";
import { working } from "../src/ui/commands/panels/working.ts";
import { KeyDecoder } from "../src/ui/input/decoder.ts";
import { widthOf } from "../src/ui/text.ts";
import { themeOf } from "../src/ui/theme.ts";
import { END, PAGE_DOWN, UP } from "./typing.ts";

function rowsAfter(step: Step, keys: string, columns = 30) {
  for (const event of new KeyDecoder().push(keys)) step.press(event, { show() {}, redraw() {}, finish() {} });
  const { rows } = step.draw({ columns, rows: 3 }, themeOf("no-colour"));
  return rows.map((row) => row.map(({ text }) => text).join(""));
}

test("the pager shows 1 MiB harmlessly, and keeps its place when the width changes", () => {
  const lines = Array.from({ length: 25_000 }, (_, index) => `${index} \x1b[2J ${"word ".repeat(6)}`);
  const step = pager("Log", `${lines.join("\n")}\n漢字 at the end`);
  for (const row of rowsAfter(step, "")) expect(widthOf(row)).toBeLessThanOrEqual(30);
  expect(rowsAfter(step, PAGE_DOWN.repeat(5))[0]).toMatch(/^5 ␛\[2J/);
  expect(rowsAfter(step, "", 70)[0]).toMatch(/^5 ␛\[2J/);
  expect(rowsAfter(step, END, 70).at(-1)).toBe("漢字 at the end");
});

test("the picker keeps its choice in sight, and text that fits no option picks nothing", () => {
  const picked: string[] = [];
  const options = ["ant", "bee", "cat", "dog", "eel"].map((label) => ({ label, value: label }));
  const step = picker({ title: "Pets", options, verb: "pick", onPick: (value) => picked.push(value) });
  expect(rowsAfter(step, UP)).toEqual(["  cat ", "  dog ", "❯ eel "]);
  rowsAfter(step, "but why\r");
  expect(picked).toEqual([]);
  rowsAfter(step, `${"\x7f".repeat(6)}\r`);
  expect(picked).toEqual(["bee"]);
});

test("/last says that a command is still at work", () => {
  const context = { source: {} };
  expect(last.run("", context)).toBe("No command has reported yet.");
  working(context, "Doctor", () => new Promise(() => {})).start({});
  expect(last.run("", context)).toBe("Doctor: still working, with no report yet.");
});
