import { existsSync, lstatSync, realpathSync, renameSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toolsFolder, VERSION } from "@nbs/core";
import { copyCheckout, createSandbox, Sandbox, withRegistry } from "@nbs/testkit";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

// One copy of the checkout serves all tests, so that only the first pays for a whole build.
const source = new Sandbox("a checkout");
const INSTALL = source.path("tools/install.sh");
beforeAll(() => copyCheckout(source.dir));
afterAll(() => source.dispose());

const manifest = () => JSON.parse(source.read("package.json"));

function machine() {
  const box = createSandbox();
  withRegistry(box);
  box.env.PATH = box.env.PATH.replace(`${toolsFolder()}:`, "");
  return box;
}

function editSource(path, change) {
  const before = source.read(path);
  source.write(path, change(before));
  onTestFinished(() => source.write(path, before));
}

test("a fresh checkout installs into ~/.nbs, works without the checkout, and is reused", async () => {
  const box = machine();
  const prefix = join(box.home, ".nbs");
  const first = await box.run(INSTALL);
  expect(first.stderr).toMatch(/^Fetching pnpm@[\d.]+\.\.\.\nBuilding NBS, .*\n$/);
  expect(first.code).toBe(0);
  expect(first.stdout.split("\n")).toEqual([
    `Installed NBS ${VERSION} in ${prefix}`,
    `To use it, add this line to ${box.home}/.bashrc, or run again with --add-to-path:`,
    `  export PATH=${prefix}/bin:"$PATH"`,
    expect.stringMatching(/^Next, run nbs-install .* nbs-doctor /),
    "",
  ]);
  expect(box.exists("../home/.bashrc")).toBe(false);
  expect(box.list(join(prefix, "bin"))).toEqual(Object.keys(manifest().bin).sort());
  expect(box.list(join(prefix, "docs"))).toEqual(source.list("docs"));
  expect(box.list(join(prefix, "commands"))).toEqual(source.list("packages/nbs-agent/commands"));
  for (const name of source.list("packages")) {
    const parts = source
      .list(`packages/${name}`)
      .filter((part) => /^(package.json|dist|roles|commands|workflows)$/.test(part));
    expect(box.list(join(prefix, "current/packages", name))).toEqual(parts);
  }

  const build = statSync(join(prefix, "current"));
  box.env.PATH = `${prefix}/bin:${box.env.PATH}`;
  expect(await box.ok(INSTALL)).toBe(`NBS ${VERSION} in ${prefix} is up to date`);
  expect(box.list(join(prefix, "builds"))).toHaveLength(1);
  expect(statSync(join(prefix, "current")).ino).toBe(build.ino);

  const tools = Object.keys(manifest().bin);
  renameSync(source.dir, `${source.dir} gone`);
  onTestFinished(() => renameSync(`${source.dir} gone`, source.dir));
  for (const tool of tools) {
    expect(await box.ok(tool, ["--version"])).toContain(VERSION);
  }
  const completed = await box.ok("bash", ["-c", ". ~/.nbs/completions/nbs.bash; complete -p"]);
  expect(completed.match(/\S+$/gm).sort()).toEqual([...tools].sort());
  await box.ok("nbs-bus", ["publish", box.mkdir("events"), "builder", "installed", "normal"]);
  expect(await box.ok("nbs-bus", ["check", "events"])).toContain("builder-installed");
});

test("an update switches the links and leaves the old build whole; a failed one changes nothing", async () => {
  const box = machine();
  box.env.NBS_HOME = box.path("nbs");
  await box.ok(INSTALL);
  const oldTool = realpathSync(box.path("nbs/bin/nbs-bus"));
  const oldDocs = realpathSync(box.path("nbs/docs"));
  // As left by a version with one more tool, and by an install that was killed.
  symlinkSync("../current/bin/nbs-retired", box.path("nbs/bin/nbs-retired"));
  symlinkSync("builds/0.0.1-0123456789ab", box.path("nbs/.nbs-next"));
  box.write("nbs/builds/.nbs-draft/half", "");
  symlinkSync("/bin/sh", box.path("nbs/bin/nbs-mine"));

  editSource("docs/install.md", () => "second edition");
  expect(await box.ok(INSTALL)).toContain("Installed NBS");
  expect(box.read("nbs/docs/install.md")).toBe("second edition");
  expect(box.read(join(oldDocs, "install.md"))).toContain("# Install");
  expect(box.list("nbs/builds")).toHaveLength(2);
  expect(box.list("nbs/bin")).toEqual([...Object.keys(manifest().bin), "nbs-mine"].sort());
  const newTool = realpathSync(box.path("nbs/bin/nbs-bus"));
  expect(newTool).not.toBe(oldTool);
  expect(await box.ok(oldTool, ["--version"])).toContain(VERSION);

  editSource("packages/nbs-bus/src/index.ts", (code) => `${code}\nexport const = ;\n`);
  const failed = await box.run(INSTALL);
  expect(failed).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("src/index.ts") });
  expect(failed.stderr).toMatch(/\nError: The build failed.*\n$/);
  expect(realpathSync(box.path("nbs/bin/nbs-bus"))).toBe(newTool);
  expect(await box.ok(box.path("nbs/bin/nbs-bus"), ["--version"])).toContain(VERSION);
});

test("piped into sh, it installs from a repository, and the tools outlive the clone and a failed update", async () => {
  const box = machine();
  copyCheckout(box.mkdir("repository"));
  const commit = "git add -A && git -c user.name=test -c user.email=test@example.com commit -qm version";
  await box.ok("sh", ["-c", `cd repository && git init -q && ${commit}`]);
  // Turbo reuses what the other tests have built.
  const env = { TMPDIR: box.mkdir("temporary"), TURBO_CACHE_DIR: source.path(".turbo/cache") };
  const pipe = (folder) => box.run("sh", ["-c", 'cat "$0" | sh -s -- "$1"', INSTALL, `file://${folder}`], { env });
  const clones = () => box.list("temporary").filter((name) => name.startsWith("nbs-"));
  const tool = join(box.home, ".nbs/bin/nbs-bus");

  expect(await pipe(box.path("repository"))).toMatchObject({ code: 0, stdout: expect.stringContaining("Installed") });
  expect(clones()).toEqual([]);
  const installed = realpathSync(tool);

  expect(await pipe(box.path("missing"))).toMatchObject({ code: 1, stderr: expect.stringContaining("Cannot fetch") });
  await box.ok("sh", ["-c", `cd repository && echo 'nbs_build() { false; }' >> tools/toolchain.sh && ${commit}`]);
  expect(await pipe(box.path("repository"))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("build failed"),
  });
  expect([clones(), realpathSync(tool)]).toEqual([[], installed]);
  expect(await box.ok(tool, ["--version"])).toContain(VERSION);
});

test("a build that was changed by hand is kept, and a whole one goes beside it", async () => {
  const box = machine();
  await box.ok(INSTALL, ["--prefix=~/tools"]);
  const edited = realpathSync(join(box.home, "tools/docs/install.md"));
  writeFileSync(edited, "my notes");
  await box.ok(INSTALL, ["--prefix=~/tools"]);
  expect(box.read(edited)).toBe("my notes");
  expect(box.read("../home/tools/docs/install.md")).toBe(source.read("docs/install.md"));
});

test("what the installer did not make stops it, and stays", async () => {
  const box = machine();
  box.write("nbs/commands/mine.md", "mine");
  box.write("nbs/bin/nbs-bus", "my script");
  symlinkSync("elsewhere", box.path("nbs/current"));
  const result = await box.run(INSTALL, ["--prefix", "nbs"]);
  expect(result).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("has current, commands, bin/nbs-bus, which"),
  });
  expect(box.list("nbs")).toEqual(["bin", "commands", "current"]);
  expect([box.read("nbs/commands/mine.md"), box.read("nbs/bin/nbs-bus")]).toEqual(["mine", "my script"]);
});

test("a build that lacks a tool is not installed", async () => {
  const box = machine();
  // Not the root package.json, a change to which would rebuild every package.
  editSource("packages/nbs-chat-init/tsup.config.ts", (code) => code.replace('"nbs-chat-init"', '"misnamed"'));
  const result = await box.run(INSTALL);
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/did not make .*nbs-chat-init\.js/) });
  expect(box.exists("../home/.nbs")).toBe(false);
});

test("a prefix that cannot be written gets one line", async () => {
  const box = machine();
  await box.ok("chmod", ["500", box.mkdir("locked")]);
  const result = await box.run(INSTALL, ["--prefix=locked/nbs"], { unprivileged: true });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/\nError: .*permission denied.*\n$/) });
  expect(existsSync(box.path("locked/nbs"))).toBe(false);
});

test("--add-to-path adds one line that works, whatever the prefix holds and wherever links lead", async () => {
  const box = machine();
  const prefix = box.mkdir(`it's "my" $(touch oops) \\n tools`);
  symlinkSync(box.mkdir("dotfiles/bin"), join(prefix, "bin"));
  const startUp = join(box.home, ".bashrc");
  symlinkSync(box.write("dotfiles/bashrc", "GREETING=hello"), startUp);
  for (let run = 0; run < 2; run++) await box.ok(INSTALL, [`--prefix=${prefix}`, "--add-to-path"]);

  expect(lstatSync(startUp).isSymbolicLink()).toBe(true);
  expect(box.read(startUp)).toMatch(/^GREETING=hello\nexport PATH=.* # NBS Framework PATH\n$/);
  const used = await box.ok("bash", ["-c", ". ~/.bashrc; command -v nbs-bus; nbs-bus --version"]);
  expect(used.split("\n")).toEqual([join(prefix, "bin/nbs-bus"), expect.stringContaining(VERSION)]);
  expect(box.exists("oops")).toBe(false);
});
