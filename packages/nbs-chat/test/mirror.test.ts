import { createSandbox, SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { listPending, readEvent } from "nbs-bus";
import { expect, test } from "vitest";
import { checkMirrored, createChat, listMembers, mirrorMessages, readMessages, sendMessage } from "../src/index.ts";
import { setCursor } from "../src/unread.ts";
import { chatBox, range, T0 } from "./chat.ts";

const far = (n: number, more = {}) => ({ handle: "far", time: T0 + n, text: `m${n}`, key: `k${n}`, ...more });

test("a batch keeps its order and times, and skips keys that were seen", async () => {
  const { path } = chatBox([]);
  const [late, early, timeless] = [far(9), far(1), far(5, { time: undefined })];
  expect(await mirrorMessages(path, [late, early, { ...late, text: "other" }])).toBe(2);
  expect(await mirrorMessages(path, [early, timeless, late])).toBe(1);
  expect(await mirrorMessages(path, [early])).toBe(0);
  expect(await mirrorMessages(path, [])).toBe(0);
  expect(await readMessages(path)).toEqual([late, early, timeless].map((message, id) => ({ id, ...message })));
});

test("a batch leaves the cursors, members and events that single sends do", async () => {
  const box = createSandbox();
  const handle = fc.constantFrom("a", "b", "c");
  const drafts = fc.array(fc.record({ handle, text: fc.constantFrom("", "hi", "@team go", "@b!") }), { maxLength: 5 });
  let run = 0;
  const property = fc.asyncProperty(drafts, handle, fc.nat(8), drafts, async (earlier, reader, position, batch) => {
    const outcome = async (add: (path: string, messages) => Promise<unknown>) => {
      const folder = `${run++}/.nbs`;
      const path = `${box.mkdir(`${folder}/chat`)}/live.chat`;
      await createChat(path);
      for (const draft of earlier) await sendMessage(path, draft);
      await setCursor(path, reader, position);
      const bus = box.mkdir(`${folder}/events`);
      await add(
        path,
        batch.map((draft, n) => far(n, draft)),
      );
      return {
        header: box.read(`${folder}/chat/live.chat`).match(/^(last-writer|participants).*/gm),
        cursors: box.read(`${folder}/chat/live.chat.cursors`),
        members: await listMembers(path),
        events: listPending(bus)
          .map(({ name }) => readEvent(bus, name))
          .map(({ type, priority, payload }) => `${type} ${priority} ${payload}`)
          .sort(),
      };
    };
    const oneByOne = async (path: string, messages) => {
      for (const message of messages) await sendMessage(path, message);
    };
    expect(await outcome(mirrorMessages)).toEqual(await outcome(oneByOne));
  });
  await fc.assert(property, { ...SEEDED, numRuns: 30 });
});

test("a long batch is archived as it goes, and its keys are known in the archives", async () => {
  const { box, path, archives, ok, texts } = chatBox([]);
  await ok("send", "near", "first");
  const batch = range(0, 3500).map((n) => far(n));
  expect(await mirrorMessages(path, batch)).toBe(3500);
  expect(archives()).toHaveLength(2);
  expect(await mirrorMessages(path, [...batch, far(3500)])).toBe(1);
  expect(await mirrorMessages(path, [far(3), far(1500), far(3499)])).toBe(0);
  expect(await texts("read", "--unread=near")).toEqual(range(0, 3501).map((n) => `m${n}`));
  expect(box.list(".").filter((name) => /\.(next|pending|events)$/.test(name))).toEqual([]);
});

test("an alert is mirrored, and makes no event", async () => {
  const { box, path } = chatBox([], ".nbs/chat/live.chat");
  const bus = box.mkdir(".nbs/events");
  await mirrorMessages(path, [far(0, { handle: "[MEDIC-WARNING]", text: "@team careful" }), far(1)]);
  expect((await readMessages(path)).map(({ handle }) => handle)).toEqual(["[MEDIC-WARNING]", "far"]);
  expect(listPending(bus).map(({ name }) => readEvent(bus, name).payload)).toEqual(["far: m1"]);
});

test("one message that a chat cannot hold refuses its batch", async () => {
  const { path } = chatBox([]);
  const faults = [
    ...["", "a|b", "a: b", "a\nb", "a=b", "x".repeat(64)].map((handle) => ({ handle })),
    ...[0, -1, 1.5, Number.NaN, 1e12].map((time) => ({ time })),
    ...["", "k".repeat(1025)].map((key) => ({ key })),
    { text: "x".repeat(2 ** 20 + 1) },
  ];
  for (const fault of faults) {
    expect(() => checkMirrored(far(1, fault))).toThrow(expect.objectContaining({ exitCode: 4 }));
    await expect(mirrorMessages(path, [far(0), far(1, fault)])).rejects.toMatchObject({ exitCode: 4 });
  }
  expect(await readMessages(path)).toEqual([]);
});

test("times out of order hide no message from a filter or a reader", async () => {
  const { path, texts, ok } = chatBox([]);
  await mirrorMessages(
    path,
    [5, 1, 9, 3, 7, 2].map((n) => far(n)),
  );
  // A read trims the two ends, and a search judges each message.
  expect(await texts("read", `--after=${T0 + 7}`)).toEqual(["m9", "m3", "m7", "m2"]);
  expect(await texts("read", `--after=${T0 + 3}`, `--before=${T0 + 1}`)).toEqual(["m5", "m1"]);
  expect(await texts("search", "m", `--after=${T0 + 7}`)).toEqual(["m9", "m7"]);
  expect(await texts("read", "--unread=near", `--before=${T0 + 1}`)).toEqual(["m5", "m1"]);
  expect(await texts("read", "--unread=near")).toEqual(["m9", "m3", "m7", "m2"]);
  expect(await ok("delete", `--after=${T0 + 9}`, "--dry-run")).toContain("Would delete 4 message(s) (keeping 2)");
});
