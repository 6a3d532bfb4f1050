import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { identify, isRunning } from "@nbs/core";
import { createSandbox, until } from "@nbs/testkit";
import { onTestFinished, vi } from "vitest";
import { createSession, readSession } from "../src/index.ts";

/** A sandbox whose sessions both the built program and the library in this process see. */
export function setUp(projectName?: string) {
  const box = createSandbox(projectName);
  vi.stubEnv("HOME", box.home);
  vi.stubEnv("NBS_ROOT", undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
  const file = (handle, name = "") => join(box.home, ".nbs-ts/sessions", handle, name);
  const log = (handle) => readFileSync(file(handle, "output.log"), "utf8");
  const shows = (handle, text) =>
    until(
      () => log(handle).includes(text),
      () => `the log holds ${text}, but it ends:\n${log(handle).slice(-500)}`,
    );
  const ended = (handle) => until(() => readSession(handle)?.alive === false);
  const start = async (command, options = {}) =>
    (await createSession({ command, cwd: box.dir, env: box.env, ...options })).handle;
  return {
    box,
    file,
    log,
    shows,
    ended,
    start,
    ts: (...args) => box.run("nbs-ts", args),
    ok: (...args) => box.ok("nbs-ts", args),
    async finished(command, options = {}) {
      const handle = await start(command, options);
      await ended(handle);
      return handle;
    },
    holderOf: (handle) => identify(Number(box.read(file(handle, "daemon_pid")))),
    /** The process whose pid a command writes to this file. */
    processIn: (path) => until(() => existsSync(box.path(path)) && identify(Number(box.read(path)))),
    gone: (identity) => until(() => !isRunning(identity)),
    /** The files of a session as earlier NBS implementations wrote them. */
    oldSession(handle, files) {
      const all = { pid: "4194000", meta: "command: bash\nstart: 1700000000\n", "output.log": "", ...files };
      for (const [name, content] of Object.entries(all)) box.write(file(handle, name), content);
      return handle;
    },
  };
}
