import { closeSync, fstatSync, openSync, rmSync } from "node:fs";
import { createSandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { acquireLock, isLocked, tryLock, withLock } from "../src/index.ts";
import { script, tool } from "./script.ts";

// A classic fcntl lock on the whole file: in Linux's struct flock, all but the first field may be 0.
const FCNTL = `use Fcntl; $| = 1; open(F, ">>", "lock"); $range = pack("s x254", F_WRLCK);
  print fcntl(F, F_SETLK, $range) ? "held" : "busy"; <STDIN>;`;

test("a lock excludes others until its holder is killed", async () => {
  const box = createSandbox();
  const path = box.path("lock");
  const holder = box.start("node", [script(box, `core.tryLock("lock"); core.print("held"); process.stdin.resume();`)]);
  await until(holder.stdout);
  expect([tryLock(path), isLocked(path)]).toEqual([undefined, true]);
  const waiting = acquireLock(path);
  holder.child.kill("SIGKILL");
  (await waiting).release();
  expect(isLocked(path)).toBe(false);
});

test("a classic fcntl lock and ours exclude each other", async () => {
  const box = createSandbox();
  const holder = box.start("perl", ["-e", FCNTL]);
  expect(await until(holder.stdout)).toBe("held");
  expect(tryLock(box.path("lock"))).toBeUndefined();
  holder.child.stdin.end();
  await holder.done;
  expect(await withLock(box.path("lock"), () => box.ok("perl", ["-e", FCNTL]))).toBe("busy");
});

test.each(["0", "0.05"])("waiting gives up after NBS_LOCK_TIMEOUT=%s and names the lock", async (seconds) => {
  const box = createSandbox();
  const program = tool(box, `await core.acquireLock("lock");`);
  const result = await withLock(box.path("lock"), () =>
    box.run("node", [program], { env: { NBS_LOCK_TIMEOUT: seconds } }),
  );
  expect(result.code).toBe(1);
  expect(result.stderr).toContain(`Error: Timed out after ${seconds} s waiting for the lock lock.`);
});

test("no update is lost under the lock, even if each holder removes the lock's file", async () => {
  const box = createSandbox();
  box.write("count", "0");
  const program = tool(
    box,
    `const fs = require("node:fs");
    for (let round = 0; round < 50; round++) await core.withLock("lock", async () => {
      const count = Number(fs.readFileSync("count", "utf8"));
      await new Promise((resolve) => setTimeout(resolve, 1));
      fs.writeFileSync("count", String(count + 1));
      fs.unlinkSync("lock");
    });`,
  );
  await Promise.all([1, 2, 3, 4].map(() => box.ok("node", [program])));
  expect(box.read("count")).toBe("200");
});

test("work that throws still releases the lock", async () => {
  const path = createSandbox().path("lock");
  await expect(withLock(path, () => Promise.reject(new Error("no")))).rejects.toThrow("no");
  expect(isLocked(path)).toBe(false);
});

test("a second release does not close another file", () => {
  const box = createSandbox();
  const lock = tryLock(box.path("lock"));
  lock.release();
  const fd = openSync(box.path("other"), "w");
  lock.release();
  expect(fstatSync(fd).isFile()).toBe(true);
  closeSync(fd);
});

test("asking creates nothing, and a missing folder is a clear error", () => {
  const box = createSandbox();
  expect([isLocked(box.path("lock")), box.list(".")]).toEqual([false, []]);
  rmSync(box.dir, { recursive: true });
  expect(() => tryLock(box.path("lock"))).toThrow(/^Cannot take a lock: .*no such file or folder/);
});
