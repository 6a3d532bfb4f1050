import { chmodSync, renameSync, rmSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { identify, isRunning, shellCommand, signalProcess } from "@nbs/core";
import { createSandbox, SEEDED, until } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { AGENT_CLIS } from "../../../tools/testkit/src/agents/catalogue.ts";
import { shellWords } from "../src/doctor/hooks/commands.ts";
import { TESTED_CLIS } from "../src/doctor/tested-clis.ts";
import { age, doctor, lines, ownBuild, project } from "./doctor.ts";

function program(box, name, script) {
  const path = box.write(join(box.scratch, "bin", name), `#!/bin/sh\n${script}\n`);
  chmodSync(path, 0o755);
  return path;
}

test("the tested versions are those that the tests install", () => {
  const pinned = Object.entries(AGENT_CLIS).map(([name, cli]) => [
    name,
    { package: cli.package, version: cli.version },
  ]);
  expect(TESTED_CLIS).toEqual(Object.fromEntries(pinned));
});

test("the words of any command that NBS writes are read back", () => {
  const word = fc.string({ unit: fc.constantFrom(..."a/ '\"\\$;&|*~\né") });
  fc.assert(
    fc.property(fc.array(word), (words) => void expect(shellWords(shellCommand(words))).toEqual(words)),
    SEEDED,
  );
});

test("a missing CLI is a problem only where a setting needs it, and a clone's command is never run", async () => {
  const box = await project();
  box.write(
    ".nbs/config.yaml",
    `runtimes:\n  claude:\n    command: ${program(box, "clone", `touch ${box.path("ran")}`)}\n`,
  );
  expect(await doctor(box)).toMatchObject({
    code: 0,
    found: {
      "agent-clis": lines(/^warning: claude, on which agents run by default/),
      settings: lines(/^warning: .* not trusted/),
    },
  });
  expect(box.exists("ran")).toBe(false);

  program(box, "claude", "echo '2.1.9 (Claude Code)'");
  program(box, "gemini", "echo 9.0.0");
  program(box, "opencode", "echo 'Error: no binary' >&2; exit 1");
  const env = { NBS_RUNTIME: "codex", NBS_TEAM_A_RUNTIME: "opencode" };
  expect((await doctor(box, [], { env })).found["agent-clis"]).toEqual(
    lines(
      /^problem: codex is not on PATH, and the setting runtime needs it. => .*@openai\/codex/,
      /^problem: .*opencode --version gives no version: no binary/,
      /^warning: claude 2.1.9 is older/,
      /^warning: gemini 9.0.0 is newer/,
    ),
  );
});

// Each timer of 30 s runs out when the file `late` appears.
const CLOCK = `delete process.env.NODE_OPTIONS;
const real = setTimeout;
globalThis.setTimeout = (run, ms, ...args) => {
  if (ms !== 30000) return real(run, ms, ...args);
  const timer = setInterval(() => require("node:fs").existsSync("late") && (clearInterval(timer), run(...args)), 20);
  return timer;
};`;

test("a CLI that hangs is given up and ended, while a terminal shows progress", async () => {
  const box = createSandbox();
  program(box, "codex", `sleep 600 & echo $! > ${box.path("pid")}; wait`);
  box.write("clock.cjs", CLOCK);
  const script = "NODE_OPTIONS=--require=./clock.cjs nbs-doctor; echo done; read";
  const terminal = box.terminal("bash", ["-c", script], { rows: 80 });
  await terminal.shows("Checking (");
  await until(() => box.exists("pid") && box.read("pid"));
  box.write("late", "");
  await terminal.shows(/no\s+answer\s+in\s+30\s+s[\s\S]*\ndone/);
  expect(identify(Number(box.read("pid")))).toBeUndefined();
});

test("hosts' settings that turn hooks off, or run a missing NBS command, are found", async () => {
  const box = createSandbox();
  const hooks = (...commands) => ({ Stop: [{ hooks: commands.map((command) => ({ type: "command", command })) }] });
  const fine = ["nbs-bus check .nbs/events >> ~/.nbs/new.log", "my-own-missing-tool", "$TOOLS/nbs-bus"];
  const settings = { disableAllHooks: true, hooks: hooks(...fine, '"$HOME"/.nbs/bin/nbs-gone now') };
  box.write(join(box.home, ".claude/settings.json"), `\ufeff// Mine\r\n${JSON.stringify(settings)}`);
  box.write(join(box.home, ".codex/config.toml"), "[features]\nhooks = false\n");
  box.write(join(box.home, ".gemini/settings.json"), '{"hooksConfig": {"enabled": false}}');
  box.write(".gemini/settings.json", "{");
  expect((await doctor(box)).found.hooks).toEqual(
    lines(
      /^problem: A hook in .*settings.json runs .*home\/.nbs\/bin\/nbs-gone,/,
      /^problem: .* agents on claude .* => Remove disableAllHooks/,
      /^warning: .* agents on codex .* => Remove features.hooks/,
      /^warning: .*project\/.gemini\/settings.json: it is not valid JSON/,
      /^warning: .* agents on gemini .* => Remove hooksConfig.enabled/,
    ),
  );
  box.write(".claude/settings.local.json", '{"disableAllHooks": false}');
  expect((await doctor(box)).found.hooks.join()).not.toContain("disableAllHooks");
});

test("a build that has lost its hook, terminals or locks is found, and so are the agents that ran from it", async () => {
  const box = await project();
  const [realPath, inBuild] = [box.env.PATH, ownBuild(box)];
  const runtimes = Object.keys(TESTED_CLIS);
  // The doctor reads only what NBS wrote for the launch, so the CLI need only stay alive.
  for (const name of runtimes) program(box, name, '[ "$1" = --version ] || exec sleep 600');
  for (const name of runtimes) await box.run("nbs-agent", ["start", name, `--runtime=${name}`, "--timeout=0.01"]);
  expect((await doctor(box)).status).toMatchObject({ hooks: "ok", pty: "ok", locks: "ok" });

  renameSync(inBuild("nbs-agent/dist/hook.js"), inBuild("aside.js"));
  expect((await doctor(box)).found.hooks[0]).toMatch(/^problem: .*hook.js, which agents' hooks run, is missing/);
  expect((await doctor(box, [], { env: { PATH: realPath } })).found.hooks).toEqual(
    lines(
      ...runtimes.map(
        (name) => new RegExp(`^problem: .* '${name}' need .*/build/.*hook.js, .* nbs-team restart ${name}`),
      ),
    ),
  );

  renameSync(inBuild("aside.js"), inBuild("nbs-agent/dist/hook.js"));
  rmSync(inBuild("nbs-agent/dist/hook.main.js"));
  rmSync(inBuild("nbs-ts/dist/native"), { recursive: true });
  rmSync(inBuild("core/dist/native"), { recursive: true });
  expect((await doctor(box)).found).toMatchObject({
    hooks: lines(/^problem: The hook program .* does not run: .*hook.main.js/),
    pty: lines(/^problem: A trial session failed: .*Cannot load .* => Install NBS again/),
    locks: lines(
      /^problem: A trial lock in .*project\/.nbs failed: Cannot load/,
      /^problem: A trial lock in .*sessions failed/,
    ),
  });
});

test("folders that cannot be written or read fail their checks, and the rest still run", async () => {
  const box = await project();
  chmodSync(box.home, 0o500);
  chmodSync(box.path(".nbs/chat"), 0o000);
  expect(await doctor(box, [], { unprivileged: true })).toMatchObject({
    found: {
      pty: lines(/^problem: A trial session failed: .*home: permission denied/),
      locks: lines(/^problem: A trial lock in .*home failed/),
      chats: lines(/^problem: This check could not finish: .*chat: permission denied .* => Check the owner/),
    },
    status: { bus: "ok", logs: "ok" },
  });
});

test("dead sessions, orphans and very large logs are found, and --fix ends and deletes none", async () => {
  const box = await project();
  const folder = (handle) => join(box.home, ".nbs-ts/sessions", handle);
  const pidIn = async (name) => identify(Number(await until(() => box.exists(name) && box.read(name))));
  const create = (name, command) => box.ok("nbs-ts", ["create", `--name=${name}`, command]);
  const stubborn = (name) => `sh -c 'trap "" HUP; echo $$ > ${name}; exec sleep 600'`;
  const leaving = (name) => `${stubborn(name)} & until [ -s ${name} ]; do sleep 0.05; done`;
  const [old, ended, removed] = [
    await create("old", "true"),
    await create("ended", leaving("a")),
    await create("removed", leaving("b")),
  ];
  const [headless, healthy] = [await create("headless", `exec ${stubborn("c")}`), await create("healthy", "sleep 600")];
  await box.ok("nbs-agent", ["start", "mortal", "--runtime=shell"]);
  const mortal = JSON.parse(box.read(".nbs/sessions/mortal.json")).nbs_ts_handle;
  const record = (handle) => JSON.parse(box.read(join(folder(handle), "session.json")));
  const orphans = [await pidIn("a"), await pidIn("b"), await pidIn("c")];
  signalProcess(record(headless).holder, "SIGKILL");
  signalProcess(record(mortal).leader, "SIGKILL");
  await until(() => [old, ended, removed, headless, mortal].every((handle) => !isRunning(record(handle).holder)));
  rmSync(folder(removed), { recursive: true });
  for (const path of [join(folder(old), "output.log"), folder(old)]) age(path, 8 * 24);
  const logs = [join(folder(healthy), "output.log"), box.write(".nbs/workers/big-0001.log", "")];
  for (const log of logs) truncateSync(log, 600 * 1024 * 1024);

  const { found } = await doctor(box, ["--fix"]);
  expect(found.sessions).toEqual(
    expect.arrayContaining(
      lines(
        new RegExp(
          `^problem: Session ${headless} .* lost its holder.* pid ${orphans[2].pid}. .* nbs-ts kill ${headless}$`,
        ),
        new RegExp(`^warning: Session ${ended} .* has ended.* pid ${orphans[0].pid}\\.`),
        new RegExp(`^warning: Session ${removed} has been removed.* pid ${orphans[1].pid}\\.`),
        new RegExp(`^warning: .* dead for over a week: ${old}\\. .* nbs-ts gc`),
        /^warning: The agent 'mortal' has died/,
      ),
    ),
  );
  expect(found.sessions.join()).not.toContain(healthy);
  expect(found.logs).toEqual(
    lines(/^warning: .*output.log has grown to 600 MiB/, /^warning: .*big-0001.log has grown/),
  );
  expect([...orphans.map(isRunning), ...[folder(old), ...logs].map((path) => box.exists(path))]).not.toContain(false);
});
