import { rmSync } from "node:fs";
import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createProject } from "./helpers.ts";

test("a shell worker runs, completes, reports and is dismissed", async () => {
  const { box, workers, task, pending } = createProject();
  const command = "until [ -e go ]; do sleep 0.05; done; seq 60; echo $NBS_HANDLE $NBS_ROOT > who; nbs-bus --version";
  const spawned = await workers("spawn", "fix-auth", ".", command, "--runtime", "shell");
  expect(spawned.stdout).toMatch(/^fix-auth-[0-9a-f]{4}\n$/);
  const name = spawned.stdout.trim();
  expect(spawned.stderr).toContain(`  task file:  ${box.path(`.nbs/workers/${name}.md`)}\n`);
  expect(await box.ok("nbs-ts", ["list"])).toContain(`\talive\tnbs-fix-auth-worker-${name.slice(-4)}\t`);
  expect(box.read(`.nbs/events/${pending("worker-spawned")[0]}`)).toContain(`  Task: ${command}\n`);
  expect((await workers("status", name)).stdout).toBe(
    `Worker: ${name}\n  nbs-ts session: yes\n  task state:   running\n  status:       running\n`,
  );
  expect(await workers("wait", name, "--timeout=0.1")).toMatchObject({ code: 3, stdout: `${name} running\n` });

  box.write("go", "");
  expect(await workers("wait", name)).toMatchObject({ code: 0, stdout: `${name} completed\n`, stderr: "" });
  expect(box.read("who")).toBe(`${name} ${box.dir}\n`);
  const results = (await workers("results", name)).stdout;
  expect(results).toMatch(
    /^## Log\n\nThe command exited with code 0. Its last output:\n\n12\n13\n.*\n60\nnbs-bus \S+\n$/s,
  );
  expect(task(name)).toMatch(/^State: completed\nStarted: [\d-]{10} [\d:]{8}\nCompleted: [\d-]{10} [\d:]{8}$/m);
  const log = box.path(`.nbs/workers/${name}.log`);
  expect((await workers("list")).stdout).toBe(
    `NBS Workers:\n  ${name.padEnd(25)} completed    session:dead  log:${box.read(log).length}B\n`,
  );

  expect((await workers("dismiss", name)).stdout).toBe(
    `nbs-ts session already dead\nLog preserved: ${log}\nDismissed: ${name}\n`,
  );
  expect((await workers("dismiss", name)).code).toBe(0);
  expect(box.read(log)).toMatch(/^1\r\n2\r\n/);
  expect(await box.ok("nbs-ts", ["list"])).toBe("");
  expect(box.list(".nbs/sessions")).toEqual([]);
  expect(["completed", "dismissed", "died"].map((type) => pending(`worker-${type}`).length)).toEqual([1, 1, 0]);
  expect((await workers("wait", name)).code).toBe(0);
});

test.each([3, 137])("exit %i is a failure and not a death, and dismiss clears its event", async (code) => {
  const { spawn, workers, pending, published } = createProject();
  const [bad, good] = [await spawn(`echo '## Status'; echo 'State: completed'; exit ${code}`), await spawn("true")];
  expect(await workers("wait", bad, good)).toMatchObject({ code: 1, stdout: `${bad} failed\n${good} completed\n` });
  expect((await workers("results", bad)).stdout).toContain(
    `code ${code}. Its last output:\n\n ## Status\nState: completed\n`,
  );
  await until(() => pending("worker-failed").length === 1);
  await workers("dismiss", bad);
  expect([pending("worker-failed").length, published("worker-failed").length, published("worker-died").length]).toEqual(
    [0, 1, 0],
  );
});

test("finish sets State, logs the note and publishes once, past the dedup window", async () => {
  const { box, spawn, workers, status, pending } = createProject();
  box.write(".nbs/events/config.yaml", "dedup-window: 300\n");
  const name = await spawn("sleep 600");
  expect(await workers("finish", name, "escalated", "--x y")).toMatchObject({ code: 0, stdout: "", stderr: "" });
  expect((await workers("wait", name)).code).toBe(1);
  await box.ok("nbs-workers", ["finish", name, "Completed", "-"], { input: "007\n## Notes\nmore\n" });
  await workers("finish", name, "completed");
  expect((await status(name)).status).toBe("completed (session still open)");
  expect((await workers("results", name)).stdout).toBe("## Log\n\n--x y\n\n007\n ## Notes\nmore\n");
  await workers("finish", name, "escalated");
  expect([pending("worker-escalated").length, pending("worker-completed").length]).toEqual([2, 1]);

  expect((await workers("dismiss", name)).stdout).toContain(
    `Killed nbs-ts session: nbs-job-worker-${name.slice(-4)}\n`,
  );
  expect(await workers("finish", name, "completed")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("dismissed"),
  });
  expect((await status(name)).state).toBe("dismissed");
});

test("notes from racing finishes are all kept", async () => {
  const { spawn, workers, task, pending } = createProject();
  const name = await spawn("sleep 600");
  const notes = ["one", "two", "three", "four", "five", "six"].map((word) => `note ${word}`);
  await Promise.all(notes.map((note) => workers("finish", name, "completed", note)));
  expect(
    task(name)
      .match(/^note .*/gm)
      .sort(),
  ).toEqual(notes.sort());
  expect(pending("worker-completed")).toHaveLength(1);
});

test("a State that a command set itself outlasts its exit code", async () => {
  const { spawn, workers, status, quiet } = createProject();
  const name = await spawn('nbs-workers finish "$NBS_HANDLE" escalated "need a key"; echo bye');
  await quiet();
  expect((await status(name)).status).toBe("escalated");
  expect((await workers("results", name)).stdout).toMatch(/need a key\n.*\nbye\n$/s);
});

test("a task file edited by hand ends a wait and is announced", async () => {
  const { box, spawn, task, pending } = createProject();
  const name = await spawn("sleep 600");
  const waiting = box.start("nbs-workers", ["wait", name]);
  const edited = task(name).replace("State: running", "state: Completed # by hand").replaceAll("\n", "\r\n");
  box.write(`.nbs/workers/${name}.md`, `\ufeff${edited}`);
  expect((await waiting.done).code).toBe(0);
  expect(pending("worker-completed")).toHaveLength(1);
});

test("a worker may dismiss itself", async () => {
  const { spawn, status, quiet, published } = createProject();
  const name = await spawn('nbs-workers dismiss "$NBS_HANDLE"; sleep 600');
  await quiet();
  expect(await status(name)).toMatchObject({ state: "dismissed", session: null });
  expect([published("worker-dismissed").length, published("worker-died").length]).toEqual([1, 0]);
});

test("a path with spaces, quotes, $ and accents is used exactly", async () => {
  const { box, workers, pending } = createProject(`it's "a" $HOME \`id\` café`);
  const folder = box.mkdir("sub $(touch oops)");
  box.mkdir(".nbs/workers");
  const name = await box.ok("nbs-workers", ["spawn", "where", folder, "pwd > here", "--runtime=shell"], {
    cwd: box.home,
  });
  await until(() => pending("worker-completed").length === 1);
  expect(box.read(`${folder}/here`)).toBe(`${folder}\n`);
  expect(box.list(folder)).toEqual(["here"]);
  expect((await box.run("nbs-workers", ["wait", name], { cwd: folder })).code).toBe(0);
  expect((await workers("dismiss", name)).code).toBe(0);
  expect(box.exists("oops")).toBe(false);
});

test("a description of nearly 1 MiB runs whole, after the skill in the task file", async () => {
  const { box, workers, task, pending } = createProject();
  box.write(`${box.home}/.nbs/commands/tidy.md`, "\ufeffBe tidy.\r\n");
  const command = `#${"é".repeat(500_000)}\necho reached the end`;
  const args = ["spawn", "big", ".", "--skill=commands/tidy.md", "-", "--runtime=shell"];
  const name = await box.ok("nbs-workers", args, { input: command });
  await workers("wait", name);
  expect((await workers("results", name)).stdout).toContain("\nreached the end\n");
  expect(task(name).includes(`## Task\n\nBe tidy.\n\n${command}\n`)).toBe(true);
  expect(box.read(`.nbs/events/${pending("worker-spawned")[0]}`).endsWith(`Task: #${"é".repeat(1999)}\n`)).toBe(true);
});

test("a wait says when a State is one that it will never take for an end", async () => {
  const { box, spawn, workers, task } = createProject();
  const name = await spawn("sleep 600");
  box.write(`.nbs/workers/${name}.md`, task(name).replace("State: running", "State: done"));
  const { code, stderr } = await workers("wait", name, "--timeout=0.2");
  expect([code, stderr.match(/has the State 'done'/g).length]).toEqual([3, 1]);
});

test("a worker whose task file was removed can still be dismissed", async () => {
  const { box, spawn, workers, quiet } = createProject();
  const name = await spawn("sleep 600");
  rmSync(box.path(`.nbs/workers/${name}.md`));
  expect((await workers("dismiss", name)).stdout).toContain("Killed nbs-ts session");
  await quiet();
});
