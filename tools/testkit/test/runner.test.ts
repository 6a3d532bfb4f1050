import { readlinkSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createSandbox, until } from "../src/index.ts";
import { isolated, isolationProblem } from "../src/isolation.ts";

const ROOT = join(import.meta.dirname, "../../..");
const program = (name) => [
  "--import",
  join(ROOT, "node_modules/tsx/dist/loader.mjs"),
  join(ROOT, `tools/testkit/src/bin/${name}.ts`),
];
// The sandbox's own HOME holds no agent CLIs.
const env = { XDG_CACHE_HOME: process.env.XDG_CACHE_HOME || `${process.env.HOME}/.cache`, TSX_DISABLE_CACHE: "1" };
const hasNamespaces = Boolean(process.env.CI) || isolationProblem() === undefined;

function workspace(files) {
  const box = createSandbox();
  symlinkSync(join(ROOT, "node_modules"), box.path("node_modules"));
  box.write("vitest.config.mts", box.read(join(ROOT, "vitest.config.mts")));
  for (const [name, code] of Object.entries(files)) {
    box.write(`tools/test/${name}.test.ts`, `import { expect, test } from "vitest";\n${code}`);
  }
  return { box, runTests: (...args) => box.run("node", [...program("run-tests"), "--no-cache", ...args]) };
}

describe("the test runner", () => {
  test("counts both projects, and a file that does not load", async () => {
    const { runTests } = workspace({
      mixed: 'test("a", () => {}); test("b", () => expect(1).toBe(2)); test.skip("c", () => {});',
      broken: 'throw new Error("at load");',
      "registry.online": 'test("d", () => {});',
    });
    expect(await runTests()).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/\n2 passed, 2 failed, 1 skipped\n$/),
    });
    expect(await runTests("--project", "online")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/\n1 passed, 0 failed\n$/),
    });
  });

  test("fails on an error outside any test, and when no test ran", async () => {
    const { runTests } = workspace({ stray: 'test("a", () => { Promise.reject(new Error("stray")); });' });
    expect(await runTests("--project=offline")).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/\n1 passed, 1 failed\n$/),
    });
    expect(await runTests("--project=offline", "no-such-file")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("no test ran"),
    });
  });

  test("says so where the system gives no namespaces", async () => {
    const { box, runTests } = workspace({ fine: 'test("a", () => {});' });
    box.write("../bin/unshare", "#!/bin/sh\necho 'unshare: not permitted' >&2; exit 1\n");
    await box.ok("chmod", ["+x", "../bin/unshare"]);
    expect(await runTests("--project=offline")).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("without network and pid namespaces"),
    });
  });
});

describe.runIf(hasNamespaces)("namespaces", () => {
  test("hold only loopback, reap orphans, and end what is left", async () => {
    const box = createSandbox();
    const script = `orphan=$(sh -c 'sleep 600 >/dev/null & echo $!'); kill "$orphan"
      while [ -e "/proc/$orphan" ]; do sleep 0.02; done
      setsid sleep 600 & ip -brief link show up; echo "parent $PPID"; exit 7`;
    const [first, ...args] = isolated(["sh", "-c", script], "loopback");
    expect(await box.run(first, args)).toMatchObject({ code: 7, stdout: expect.stringMatching(/^lo .*\nparent 1\n$/) });
    expect(box.processes()).toEqual([]);
  });

  test("of the sandbox by hand are new, and end with it when it is told to stop", async () => {
    const box = createSandbox();
    const script = "readlink /proc/self/ns/net; sleep 600";
    const running = box.start("node", [...program("sandbox"), "sh", "-c", script], { env });
    expect((await until(running.stdout)).trim()).not.toBe(readlinkSync("/proc/self/ns/net"));
    running.child.kill("SIGTERM");
    // The output closes only when the last process inside has gone.
    await running.done;
    expect(box.list("../tmp")).toEqual([]);
  });
});

describe("the sandbox by hand", () => {
  test("runs Claude Code on the scripted model, passes the exit code on, and leaves nothing", async () => {
    const box = createSandbox();
    const script = `claude --dangerously-skip-permissions -p 'RUN<<echo made > file>>'; cat file; echo "[$PRIVATE]"; exit 5`;
    const result = await box.run("node", [...program("sandbox"), "sh", "-c", script], {
      env: { ...env, PRIVATE: "from outside" },
    });
    expect(result).toMatchObject({ code: 5, stdout: "Scripted reply: done.\nmade\n[]\n" });
    expect([box.list("../tmp"), box.list("../home"), box.list(".")]).toEqual([[], [], []]);
  });

  test("offers each agent CLI that has been fetched, and names the others", async () => {
    const box = createSandbox();
    const list = [...program("sandbox"), "ls", "../agents"];
    expect(await box.ok("node", list, { env })).toBe("claude\ncodex\ngemini\nopencode");
    const shell = await box.run("node", program("sandbox"), { env: { ...env, XDG_CACHE_HOME: box.mkdir("empty") } });
    expect(shell.stderr).toContain("Not here yet: claude, codex, gemini, opencode.");
  });

  test("gives a shell that outlives Ctrl-C", async () => {
    const box = createSandbox();
    const terminal = box.terminal("node", program("sandbox"), { env });
    await terminal.shows("sandbox:project$");
    terminal.type("sh -c 'echo $((6 * 7)) started; exec sleep 600'\r");
    await terminal.shows("42 started");
    terminal.type("\x03");
    await terminal.shows(/\^C\nsandbox:project\$/);
    terminal.type("exit 3\r");
    expect(await terminal.exited).toBe(3);
  });
});
