import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { WAKE_LINE } from "../src/runtimes/runtime.ts";
import { typeWake } from "../src/sidecar/typing.ts";

/** An input box that takes its first Enters for line ends. A real CLI does so only on an overloaded machine. */
function inputBox(draft, lostEnters) {
  const box = {
    draft,
    submitted: [],
    logPath: createSandbox().write("log", ""),
    keys: { enterDelayMs: 0 },
    view: async () => ({ kind: "input", draft: box.draft }),
    async press(keys) {
      for (const key of keys.replace(/\x1b\[20[01]~/g, "")) {
        if (key === "\x7f") box.draft = box.draft.slice(0, -1);
        else if (key !== "\r") box.draft += key;
        else if (lostEnters-- > 0) box.draft += "\n";
        else {
          box.submitted.push(box.draft);
          box.draft = "";
        }
      }
    },
  };
  return box;
}

test.each([
  ["", 0],
  ["", 2],
  [`${WAKE_LINE}\n`, 0],
])("with %j in the box and %i Enters lost, the wake line is sent once, and nothing is left", async (draft, lost) => {
  const box = inputBox(draft, lost);
  await typeWake(box, async () => true);
  expect([box.submitted, box.draft]).toEqual([[WAKE_LINE], ""]);
});

test("a draft that holds more than the wake line is a human's", async () => {
  const box = inputBox(`${WAKE_LINE} And`, 0);
  expect(await typeWake(box, async () => true)).toBe(false);
  expect([box.submitted, box.draft]).toEqual([[], `${WAKE_LINE} And`]);
});
