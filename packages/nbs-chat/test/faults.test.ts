// Each change is run again and again on a copy of one chat, with a fault at the next file-system call.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { createSandbox } from "@nbs/testkit";
import { acknowledge, listPending } from "nbs-bus";
import { expect, onTestFinished, test, vi } from "vitest";
import { deleteMessages } from "../src/delete.ts";
import { createChat, mirrorMessages, moveChat, readMessages, readUnread, sendMessage } from "../src/index.ts";
import { archiveText, chatBox, chatText, FILE, numbered, range, T0 } from "./chat.ts";

const CALLS = ["open", "writeFile", "readFile", "fsync", "rename", "link", "unlink", "stat", "readdir"];
const real = { ...fs };

/** Runs `work` with an error at call number `at`. To the files, failing every later call too is a kill. */
async function withFault(at: number, isKill: boolean, work: () => Promise<unknown>) {
  let calls = 0;
  for (const name of CALLS.map((call) => `${call}Sync`)) {
    fs[name] = (...args: unknown[]) => {
      calls++;
      if (calls === at || (isKill && calls > at)) throw Object.assign(new Error("injected"), { code: "EIO" });
      // Nothing here cuts the power, so real syncs would only cost time.
      return name === "fsyncSync" ? undefined : real[name](...args);
    };
  }
  syncBuiltinESMExports();
  try {
    const isDone = await work().then(
      () => true,
      () => false,
    );
    return { isDone, wasReached: calls >= at };
  } finally {
    for (const call of CALLS) fs[`${call}Sync`] = real[`${call}Sync`];
    syncBuiltinESMExports();
  }
}

/** Drops warnings for the rest of the test. */
function quieten() {
  const write = vi.spyOn(fs, "writeSync");
  write.mockImplementation((fd, data, ...rest) => (fd === 2 ? data.length : real.writeSync(fd, data, ...rest)));
  onTestFinished(() => {
    write.mockRestore();
    syncBuiltinESMExports();
  });
}

async function unread(path: string, handle: string) {
  const seen: string[] = [];
  await readUnread(path, handle, (messages) => void seen.push(...messages.map(({ id, text }) => `${id} ${text}`)));
  return seen;
}

const history = (from: number, to: number) => range(from, to).map((id) => `${id} m${id}`);

/** The chat has ids 0 and 1 in an archive, and `size` more; `slow` has read up to id 3 and `quick` all but one. */
async function atEveryCall(
  size: number,
  isKill: boolean,
  change: (path: string) => Promise<unknown>,
  check: (path: string, isDone: boolean) => Promise<void>,
) {
  const box = createSandbox();
  quieten();
  box.write("start/live-20260101-000000-archive.chat", archiveText(numbered(0, 2)));
  box.write(`start/${FILE}.cursors`, `slow=1\nquick=${size - 2}\n`);
  await readMessages(box.write(`start/${FILE}`, chatText(numbered(2, size + 2))));
  for (let at = 1; ; at++) {
    fs.cpSync(box.path("start"), box.path(`${at}`), { recursive: true });
    const path = box.path(`${at}/${FILE}`);
    const { isDone, wasReached } = await withFault(at, isKill, () => change(path));
    let failure: unknown;
    await withFault(Number.POSITIVE_INFINITY, false, () => check(path, isDone).catch((error) => (failure = error)));
    if (failure) throw new Error(`After a fault at call ${at}`, { cause: failure });
    expect(box.list(`${at}`).filter((name) => /\.(next|pending|events)$/.test(name))).toEqual([]);
    if (wasReached) continue;
    expect({ isDone, hadFaults: at > 10 }).toEqual({ isDone: true, hadFaults: true });
    return;
  }
}

const FAULTS = [
  ["an error", false],
  ["a kill", true],
] as const;

for (const [fault, isKill] of FAULTS) {
  test.each([
    ["send", 5],
    ["send that archives", 2000],
  ])(`${fault} at any call of a %s loses and repeats nothing`, async (_, size) => {
    const end = size + 2;
    const send = (path: string) => sendMessage(path, { handle: "tester", text: "new" });
    await atEveryCall(size, isKill, send, async (path, isDone) => {
      const isThere = (await readMessages(path, { last: 1 }))[0]?.text === "new";
      if (isDone || !isKill) expect(isThere).toBe(isDone);
      const sent = isThere ? [`${end} new`] : [];
      expect(await unread(path, "quick")).toEqual([...history(end - 1, end), ...sent]);
      const { id } = await sendMessage(path, { handle: "tester", text: "next" });
      expect((await unread(path, "slow")).join()).toBe([...history(4, end), ...sent, `${id} next`].join());
      expect(
        fs.readdirSync(`${path.slice(0, -FILE.length)}`).filter((name) => name.endsWith("archive.chat")),
      ).toHaveLength(size > 5 ? 2 : 1);
    });
  });

  test(`after ${fault} at any call of a keyed send, a retry leaves one message and one set of events`, async () => {
    const bus = (path: string) => path.replace(FILE, ".nbs/events");
    const send = (path: string) => sendMessage(path, { handle: "tester", text: "@slow new", key: "k" });
    const first = (path: string) => {
      real.mkdirSync(`${bus(path)}/processed`, { recursive: true });
      return send(path);
    };
    await atEveryCall(5, isKill, first, async (path) => {
      // Whatever was published is taken at once, so that only `processed/` shows it.
      for (const { name } of listPending(bus(path))) acknowledge(bus(path), name);
      await send(path);
      expect((await send(path)).isRepeat).toBe(true);
      expect((await readMessages(path)).filter(({ key }) => key === "k")).toHaveLength(1);
      const names = fs.readdirSync(bus(path), { recursive: true }).join();
      expect(names.match(/chat-(message|mention-slow)/g)?.sort()).toEqual(["chat-mention-slow", "chat-message"]);
    });
  });

  test(`after ${fault} at any call of a mirrored batch, a retry leaves each message and event once`, async () => {
    const bus = (path: string) => path.replace(FILE, ".nbs/events");
    const batch = ["@slow a", "b", "c"].map((text) => ({ handle: "far", time: T0, text, key: text }));
    const first = (path: string) => {
      real.mkdirSync(`${bus(path)}/processed`, { recursive: true });
      return mirrorMessages(path, batch.slice(0, 2));
    };
    await atEveryCall(5, isKill, first, async (path) => {
      for (const { name } of listPending(bus(path))) acknowledge(bus(path), name);
      await mirrorMessages(path, batch);
      expect((await readMessages(path)).slice(5)).toMatchObject(batch);
      const names = fs.readdirSync(bus(path), { recursive: true }).join();
      expect(names.match(/chat-message/g)).toHaveLength(3);
      expect(names.match(/chat-mention-slow/g)).toHaveLength(1);
    });
  });

  test(`${fault} at any call of a delete leaves all or the cut, with cursors to match`, async () => {
    await atEveryCall(
      5,
      isKill,
      (path) => deleteMessages(path, T0 + 5, false),
      async (path, isDone) => {
        const isCut = (await readMessages(path)).length === 3;
        if (isDone || !isKill) expect(isCut).toBe(isDone);
        await sendMessage(path, { handle: "tester", text: "next" });
        expect(await unread(path, "slow")).toEqual([...history(4, isCut ? 5 : 7), "7 next"]);
        expect(await unread(path, "quick")).toEqual([...history(6, isCut ? 6 : 7), "7 next"]);
      },
    );
  });

  test(`${fault} at any call of a read after damage skips no message`, async () => {
    let seen: string[] = [];
    const read = (path: string) => {
      seen = [];
      const fd = real.openSync(path, "r+");
      real.writeSync(fd, "!", chatText([], "builder(5)").length);
      real.closeSync(fd);
      return readUnread(path, "slow", (messages) => void seen.push(...messages.map(({ id, text }) => `${id} ${text}`)));
    };
    await atEveryCall(5, isKill, read, async (path, isDone) => {
      const again = await unread(path, "slow");
      expect(isDone ? [...seen, ...again] : [...new Set([...seen, ...again])]).toEqual(history(4, 7));
      expect(await unread(path, "quick")).toEqual(history(6, 7));
    });
  });

  test(`after ${fault} at any call of a move, a second move finishes it`, async () => {
    const target = (path: string) => path.replace(FILE, "moved.chat");
    await atEveryCall(
      5,
      isKill,
      (path) => moveChat(path, target(path)),
      async (path) => {
        expect([path, target(path)].filter((name) => fs.existsSync(name))).toHaveLength(1);
        await moveChat(path, target(path));
        expect(fs.readdirSync(path.slice(0, -FILE.length)).filter((name) => name.startsWith("live"))).toEqual([]);
        expect(await unread(target(path), "new")).toEqual(history(0, 7));
        expect(await unread(target(path), "slow")).toEqual(history(4, 7));
      },
    );
  });
}

test("a sender killed by SIGKILL at each of its renames leaves no lock and a whole chat", async () => {
  const { box, path, runWith } = chatBox(numbered(0, 2));
  const killer = box.write(
    "kill.cjs",
    `const fs = require("node:fs"), rename = fs.renameSync;
     let left = Number(process.env.RENAMES);
     fs.renameSync = (...args) => (left-- === 0 ? process.kill(process.pid, "SIGKILL") : rename(...args));`,
  );
  for (const renames of [0, 1, 2]) {
    const env = { NODE_OPTIONS: `--require=${killer}`, RENAMES: String(renames) };
    expect((await runWith({ env }, "send", "tester", `killed ${renames}`)).signal).toBe("SIGKILL");
    await sendMessage(path, { handle: "tester", text: "next" });
  }
  expect(await unread(path, "new")).toEqual([
    ...history(0, 2),
    "2 next",
    "3 killed 1",
    "4 next",
    "5 killed 2",
    "6 next",
  ]);
});

test("16 writers across an archive, with a reader beside them, are each read once", async () => {
  const { box, path } = chatBox(numbered(0, 1970));
  const writer = `const { sendMessage } = require(${JSON.stringify(`${import.meta.dirname}/../dist/index.js`)});
    (async () => { for (const n of [0, 1, 2, 3]) await sendMessage("${FILE}", { handle: process.argv[1], text: process.argv[1] + " " + n }); })();`;
  await unread(path, "reader");
  const writers = Promise.all(range(0, 16).map((n) => box.ok("node", ["-e", writer, `w${n}`])));
  let isWriting = true;
  const finished = writers.finally(() => (isWriting = false));
  const seen = [];
  while (isWriting) seen.push(...(await box.json("nbs-chat", ["read", FILE, "--unread=reader", "--json"])));
  await finished;
  seen.push(...(await box.json("nbs-chat", ["read", FILE, "--unread=reader", "--json"])));
  expect(seen.map(({ id }) => id)).toEqual(range(1970, 2034));
  for (const n of range(0, 16)) {
    expect(seen.filter(({ handle }) => handle === `w${n}`).map(({ text }) => text)).toEqual(
      range(0, 4).map((at) => `w${n} ${at}`),
    );
  }
});

test("of several creators of one chat, exactly one succeeds", async () => {
  const { path } = chatBox();
  const results = await Promise.allSettled(range(0, 4).map(() => createChat(path)));
  expect(results.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
});
