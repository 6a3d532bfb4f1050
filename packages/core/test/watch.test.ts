import { appendFileSync, rmSync } from "node:fs";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { changes, waitFor, writeFileAtomic } from "../src/index.ts";
import { tool } from "./script.ts";

// With no re-check, only a file event can give the next turn.
const recheckMs = Number.POSITIVE_INFINITY;
const TURN = { done: false };

/** Takes turns until the file events so far have all been seen. */
async function settle(box, turns, seen) {
  box.write("marker", "");
  while (!seen.includes("marker")) await turns.next();
}

test("a change made while the caller is busy gives another turn", async () => {
  const box = createSandbox();
  const turns = changes({ paths: [box.dir], recheckMs });
  await turns.next();
  box.write("new", "");
  expect(await turns.next()).toMatchObject(TURN);
  await turns.return();
});

test("changes to other names give no turn", async () => {
  const box = createSandbox();
  const seen = [];
  const filter = (name) => seen.push(name) && name === "wanted";
  const turns = changes({ paths: [box.dir], recheckMs, filter });
  await turns.next();
  const next = turns.next().then(() => seen.at(-1));
  box.write("other", "");
  await expect.poll(() => seen, { timeout: 60_000 }).toContain("other");
  box.write("wanted", "");
  expect(await next).toBe("wanted");
  await turns.return();
});

test("a folder that is removed and made again is watched again", async () => {
  const box = createSandbox();
  const seen = [];
  const turns = changes({ paths: [box.mkdir("sub"), box.dir], recheckMs, filter: (name) => seen.push(name) > 0 });
  await turns.next();
  rmSync(box.path("sub"), { recursive: true });
  box.mkdir("sub");
  await settle(box, turns, seen);
  box.write("sub/inner", "");
  while (!seen.includes("inner")) expect(await turns.next()).toMatchObject(TURN);
  await turns.return();
});

test("a file that is replaced by renaming is watched again", async () => {
  const box = createSandbox();
  const seen = [];
  const path = box.write("sub/file", "");
  const turns = changes({ paths: [path, box.dir], recheckMs, filter: (name) => seen.push(name) > 0 });
  await turns.next();
  writeFileAtomic(path, "new");
  await settle(box, turns, seen);
  seen.length = 0;
  appendFileSync(path, "more");
  while (!seen.includes("file")) expect(await turns.next()).toMatchObject(TURN);
  await turns.return();
});

test("the re-check finds what leaves no file event", async () => {
  let looks = 0;
  const paths = [createSandbox().path("missing")];
  expect(await waitFor(() => (++looks === 3 ? 0 : undefined), { paths, recheckMs: 1 })).toBe(0);
});

test("a timeout of 0 looks once, and a longer one looks again at its end", async () => {
  let looks = 0;
  expect(await waitFor(() => void looks++, { paths: [], timeoutMs: 0 })).toBeUndefined();
  expect(looks).toBe(1);
  expect(await waitFor(() => (++looks === 3 ? "late" : undefined), { paths: [], recheckMs, timeoutMs: 300 })).toBe(
    "late",
  );
});

test("a signal ends the wait", async () => {
  const controller = new AbortController();
  const waiting = waitFor(() => undefined, { paths: [createSandbox().dir], recheckMs, signal: controller.signal });
  setImmediate(() => controller.abort());
  expect(await waiting).toBeUndefined();
});

test("an idle wait does not spin, and leaves no watcher or timer behind", async () => {
  const box = createSandbox();
  const program = tool(
    box,
    `let looks = 0;
    await core.waitFor(() => void looks++, { paths: ["."], recheckMs: Infinity, signal: AbortSignal.timeout(100) });
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    core.printJson([[looks, process.getActiveResourcesInfo().filter((kind) => kind !== "Immediate")]]);`,
  );
  expect(await box.run("node", [program])).toMatchObject({ stdout: "[1,[]]\n", stderr: "" });
});
