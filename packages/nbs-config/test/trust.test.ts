import { rmSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { setUp } from "./support.ts";

const LOOSE =
  "verify: evil\nmode: yolo\nruntime: shell\ntrust-folders: true\nruntimes.claude: {command: evil, args: [x]}\n";

test("a project's file runs no command and loosens nothing, and each value is reported once", async () => {
  const { config, values } = setUp({ user: "mode: ask\n", project: `${LOOSE}model: opus\n` });
  expect(await values()).toMatchObject({
    verify: null,
    mode: "ask",
    runtime: "claude",
    "trust-folders": false,
    "runtimes.claude.command": null,
    "runtimes.claude.args": [],
    model: "opus",
  });
  const { stdout, stderr } = await config("list");
  expect([stdout.match(/ignored: project/g).length, stderr.match(/ignoring/g).length]).toEqual([6, 6]);
});

test("the commands that the warnings offer allow the values and end the warnings", async () => {
  const project = `verify: echo "it's" $HOME\nruntimes.claude.args: [--add-dir, a b]\n`;
  const { box, config, values } = setUp({ project });
  for (const [, command] of (await config("list")).stderr.matchAll(/run: (.*)/g)) await box.ok("sh", ["-c", command]);
  expect(await values()).toMatchObject({ verify: `echo "it's" $HOME`, "runtimes.claude.args": ["--add-dir", "a b"] });
  expect((await config("list")).stderr).toBe("");
});

test("a project may tighten, or repeat what is in force", async () => {
  const tight = setUp({ user: "trust-folders: true\n", project: "trust-folders: false\nmode: ask\n" });
  expect(await tight.values()).toMatchObject({ "trust-folders": false, mode: "ask" });
  expect((await setUp({ project: "mode: yolo\n" }).config("list")).stderr).toBe("");
});

const CLONED = {
  "is tracked": ({ git }) => git("add", "-f", ".nbs"),
  async "is tracked in another letter case"({ box, git }) {
    await git("add", "-f", box.write(".NBS/Config.Local.yaml", ""));
  },
  async "lies behind a tracked link"({ box, git }) {
    await box.ok("mv", [".nbs", "../outside"]);
    symlinkSync("../outside", box.path(".nbs"));
    await git("add", ".nbs");
  },
  async "links to a tracked file"({ box, files, git }) {
    await box.ok("mv", [files.local, "shared.yaml"]);
    symlinkSync("../shared.yaml", files.local);
    await git("add", "shared.yaml");
  },
  async "is in a submodule"({ git }) {
    await git("init", ".nbs");
    await git("-C", ".nbs", "commit", "--allow-empty", "-m", "start");
    await git("add", ".nbs");
  },
  async "is tracked beside files that look like a repository"({ box, git }) {
    await git("init", "--bare", ".nbs");
    await git("config", "-f", box.path(".nbs/config"), "core.bare", "false");
    await git("add", "-f", ".nbs");
  },
  "is in a damaged repository": ({ box }) => box.write(".git/index", "damaged, and long enough to be read as an index"),
};

test.each(Object.keys(CLONED))("a local file that %s is not trusted", async (name) => {
  const project = setUp({ local: "verify: make\n" });
  await project.git("init");
  expect(await project.config("get verify")).toMatchObject({ stdout: "make\n", stderr: "" });
  await CLONED[name](project);
  const env = { GIT_INDEX_FILE: project.box.path("other-index") };
  const ignored = { code: 0, stdout: "", stderr: expect.stringContaining("ignoring verify") };
  expect(await project.config("get verify", { env })).toMatchObject(ignored);
});

test("asking git runs nothing of the repository's", async () => {
  const { box, config, git } = setUp({ local: "verify: make\n" });
  await git("init");
  await git("add", box.write("file", ""));
  await git("config", "core.fsmonitor", "touch ran; false");
  expect([(await config("get verify")).stdout, box.exists("ran")]).toEqual(["make\n", false]);
  await git("ls-files");
  expect(box.exists("ran")).toBe(true);
});

test("git is started only for a local value that needs trust", async () => {
  const { box, files, config, git } = setUp({ project: LOOSE, local: "model: opus\n" });
  await git("init");
  await box.ok("chmod", ["+x", box.write("../fake/git", "#!/bin/sh\n: > asked; exit 1\n")]);
  const env = { PATH: `${box.path("../fake")}:${box.env.PATH}` };
  await config("list", { env });
  expect(box.exists("asked")).toBe(false);
  box.write(files.local, "verify: make\n");
  expect((await config("list", { env })).stderr).toContain("git cannot say");
  expect(box.exists("asked")).toBe(true);
});

test("set says when its value will be ignored, and move trusts a value only when told to", async () => {
  const { config } = setUp();
  const ignored = expect.stringMatching(/^Warning: .*ignoring verify "make".*\n$/);
  expect(await config("set verify make --scope=project")).toMatchObject({ code: 0, stderr: ignored });
  const move = "move verify --from=project --to=local";
  expect(await config(move)).toMatchObject({ code: 1, stderr: expect.stringMatching(/"make".*--trust/) });
  expect((await config("get verify")).stdout).toBe("");
  expect(await config(`${move} --trust`)).toMatchObject({ code: 0, stderr: "" });
  expect((await config("get verify")).stdout).toBe("make\n");
});

test("no write follows a tracked link out of the project", async () => {
  const { box, files, config, git } = setUp({ user: "mode: ask\n" });
  await git("init");
  symlinkSync(files.user, files.project);
  await git("add", "-f", ".nbs");
  expect((await config("set mode yolo --scope=project")).code).toBe(1);
  expect(box.read(files.user)).toBe("mode: ask\n");
  rmSync(files.project);
  expect((await config("set mode ask --scope=project")).code).toBe(0);
});
