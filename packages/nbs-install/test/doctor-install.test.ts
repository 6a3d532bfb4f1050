import { appendFileSync, lstatSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { findProgram, installRoot, packageFile, toolsFolder } from "@nbs/core";
import { createSandbox, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";
import { doctor, lines, project, snapshot } from "./doctor.ts";

const MANIFEST = ".nbs/install-manifest.json";

async function installed(box) {
  box.write("CLAUDE.md", "# Mine\n");
  await box.ok("nbs-install", ["--agent=claude", "--scope=local", "--yes"]);
  return JSON.parse(box.read(MANIFEST)).entries.flatMap(({ kind, path }) => (kind === "file" ? path : []));
}

const setVersion = (box, version) =>
  box.write(MANIFEST, JSON.stringify({ ...JSON.parse(box.read(MANIFEST)), version }));

test("a fresh install in a fresh project is healthy, and --fix changes nothing there", async () => {
  const box = await project();
  await withClaude(box);
  await installed(box);
  const before = snapshot(box);
  const { code, stdout, stderr } = await box.run("nbs-doctor", ["--fix"]);
  expect({ code, stderr }, stdout).toEqual({ code: 0, stderr: "" });
  expect(stdout).toMatch(/^((ok|skipped| {9}) .*\n)+\nNo problems\.\n$/);
  expect(stdout).toMatch(/^ok +manifest +local: \d+ files for claude$/m);
  expect(stdout).toMatch(/^ok +agent-clis +claude \d+\.\d+\.\d+$/m);
  expect(snapshot(box)).toEqual(before);
  const page = box.read(join(installRoot(), "docs/nbs-doctor.md"));
  const names = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name);
  expect(names(page.split("\n## Checks\n")[1].split("\n## ")[0], /^\| `([\w-]+)`/gm)).toEqual(
    names(stdout, /^(?:ok|skipped) +(\S+)/gm),
  );
});

test("outside a project it checks what it can, and the library prints nothing", async () => {
  const box = createSandbox();
  const { code, status } = await doctor(box);
  expect({ code, status }).toMatchObject({
    code: 0,
    status: { layout: "skipped", manifest: "skipped", pty: "ok", locks: "ok" },
  });
  expect([box.list("."), box.list(box.home)]).toEqual([[], []]);
  expect(await box.run("nbs-doctor", ["--root=nowhere"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("nowhere"),
  });

  box.write(".nbs/config.yaml", "colour: red\n");
  box.write(".nbs/events/1-a-b-1.event", "junk");
  const script = `require(process.argv[1]).runDoctor({}).then((all) => console.log(all.find((one) => one.check === "bus").status))`;
  const library = await box.run("node", ["-e", script, packageFile("nbs-install", "dist/index.js")]);
  expect(library).toMatchObject({ code: 0, stdout: "problem\n", stderr: "" });
});

test("missing files and blocks and an old version are found, and fixed by one update", async () => {
  const box = createSandbox();
  const [file, other] = await installed(box);
  const [text, page] = [box.read(file), box.read("CLAUDE.md")];
  rmSync(box.path(file));
  box.write(other, box.read(other).replaceAll("\n", "\r\n"));
  box.write("CLAUDE.md", "# Mine\n");
  setVersion(box, "0.0.9");
  const before = snapshot(box);
  expect((await doctor(box)).found).toMatchObject({
    manifest: [`problem: Installed, and now missing: ${box.path(file)} => Run: nbs-doctor --fix`],
    blocks: lines(/^problem: The NBS block is missing from .*CLAUDE.md => Run: nbs-doctor --fix/),
    version: lines(/^problem: The local install is from NBS 0.0.9/),
  });
  expect(snapshot(box)).toEqual(before);
  const fixed = lines(/^fixed: .* => Updated the local install, which changed 2 files/);
  expect(await doctor(box, ["--fix"])).toMatchObject({
    code: 0,
    found: { manifest: fixed, blocks: fixed, version: fixed },
  });
  expect([box.read(file), box.read("CLAUDE.md")]).toEqual([text, page]);

  await box.ok("nbs-config", ["set", "language", "de"]);
  expect((await doctor(box, ["--fix"])).found.version).toEqual(lines(/^fixed: The local install is behind/));
});

test("--fix leaves an install alone that the user edited, or that is newer or damaged", async () => {
  const box = createSandbox();
  const [file, other] = await installed(box);
  const page = box.read("CLAUDE.md").split("\n");
  const untouched = async () => {
    const before = snapshot(box);
    const { found } = await doctor(box, ["--fix"]);
    expect(snapshot(box)).toEqual(before);
    return found;
  };
  rmSync(box.path(other));
  setVersion(box, "0.10.0");
  expect((await untouched()).version).toEqual(lines(/^problem: .* => Update NBS to 0.10.0/));

  setVersion(box, "0.0.9");
  appendFileSync(box.path(file), "Mine.\n");
  box.write("CLAUDE.md", page.toSpliced(-2, 0, "Mine too.").join("\n"));
  expect(await untouched()).toMatchObject({
    manifest: lines(/^problem: .* => .*nbs-install update --scope=local$/, /^warning: .* has been changed/),
    blocks: lines(/^warning: The NBS block .* has been changed/),
  });

  box.write("CLAUDE.md", page.slice(0, -2).join("\n"));
  expect((await untouched()).blocks).toEqual(lines(/^problem: .*CLAUDE.md: /));
  box.write(MANIFEST, "{");
  expect((await untouched()).manifest).toEqual(lines(/^problem: .*install-manifest.json is damaged/));
  expect((await doctor(box)).summary.blocks).toBe("The install's manifest cannot be read");
});

test("each file that an install refused is a problem until it is served", async () => {
  const box = createSandbox();
  symlinkSync(box.write(join(box.scratch, "outside.md"), ""), box.path("CLAUDE.md"));
  box.write(".claude/settings.json", "{");
  await box.ok("sh", ["-c", "git init -q && git add CLAUDE.md"]);
  expect((await box.run("nbs-install", ["--agent=claude"])).code).toBe(1);
  expect(await doctor(box)).toMatchObject({
    code: 1,
    found: {
      manifest: lines(
        /^problem: .*CLAUDE.md is a link that leads out .* => Remove the link/,
        /^problem: .*settings.json: not valid JSON.* => .*nbs-install update --scope=local$/,
      ),
      hooks: lines(/=> Mend it in place/),
    },
    summary: { layout: "Not set up yet: nbs-chat-init --name=NAME" },
  });
  rmSync(box.path("CLAUDE.md"));
  box.write(".claude/settings.json", "{}");
  expect((await doctor(box, ["--fix"])).code).toBe(0);
  expect(box.read(".claude/settings.json")).toContain("nbs-chat read");
});

test("an interrupted install is found and finished, and the backup of its Codex repair is named", async () => {
  const box = createSandbox();
  const config = box.write(join(box.home, ".codex/config.toml"), "");
  await box.ok("nbs-install", ["--agent=codex"]);
  box.write(config, '[features]\nmodel = "m"\n');
  // As a run leaves it that is killed before it has staged anything.
  const journal = { schema_version: 1, id: "1-1", staged: false, hosts: ["codex"], folders: [], changes: [] };
  box.write(".nbs/install-journal.json", JSON.stringify(journal));
  expect(await doctor(box, ["--fix"])).toMatchObject({
    code: 0,
    found: {
      manifest: lines(/^fixed: A run of nbs-install in the local scope has not finished.*config.toml.bak.1/),
      "codex-features": lines(/^fixed: .* => The update .*config.toml.bak.1$/),
    },
  });
  expect([box.exists(".nbs/install-journal.json"), box.exists(`${config}.bak.1`)]).toEqual([false, true]);
});

test("a trapped [features] table is repaired through a link, and a clone's link is not followed", async () => {
  const box = createSandbox();
  const trapped = '[features]\r\nmulti_agent = true\r\n\r\nmodel = "m" # mine\r\n';
  const [own, foreign] = ["dotfiles/codex.toml", "other.toml"].map((name) => box.write(join(box.home, name), trapped));
  const link = join(box.mkdir(join(box.home, ".codex")), "config.toml");
  symlinkSync(own, link);
  symlinkSync(foreign, join(box.mkdir(".codex"), "config.toml"));
  await box.ok("sh", ["-c", "git init -q && git add .codex"]);
  expect((await doctor(box, ["--fix"])).found["codex-features"]).toEqual(
    lines(
      /^problem: .* has model trapped .* => The fix failed: .* leads out of the project/,
      /^fixed: .* => Moved model above/,
    ),
  );
  expect(box.read(own)).toMatch(/^model = "m" # mine\r\n\r\n\[features\]\r\n/);
  expect([box.read(`${own}.bak.1`), box.read(foreign), lstatSync(link).isSymbolicLink()]).toEqual([
    trapped,
    trapped,
    true,
  ]);
});

test("a PATH without git is found", async () => {
  const box = createSandbox();
  const few = box.mkdir(join(box.scratch, "few"));
  for (const name of ["node", "bash", "sh"]) symlinkSync(findProgram(name, box.env.PATH), join(few, name));
  const { found } = await doctor(box, [], { env: { PATH: `${toolsFolder()}:${few}` } });
  expect(found.path).toEqual(lines(/^warning: git is not on PATH.* => Install git 2\.27 /));
});

test("tools that are not on PATH, another NBS and broken links are found", async () => {
  const box = await project();
  await installed(box);
  const other = box.mkdir(join(box.scratch, "other"));
  symlinkSync("/bin/true", join(other, "nbs-bus"));
  symlinkSync("../current/bin/nbs-bus", join(box.mkdir(join(box.home, ".nbs/bin")), "nbs-bus"));
  symlinkSync("/old/home/.nbs/bin", box.path(".nbs/bin"));
  symlinkSync("/unmounted/manual", box.path(".nbs/docs"));
  const options = {
    program: join(toolsFolder(), "nbs-doctor"),
    env: { PATH: box.env.PATH.replace(toolsFolder(), other) },
  };
  expect((await doctor(box, ["--fix"], options)).found).toMatchObject({
    path: lines(
      /^problem: Not on PATH: nbs-agent, .* export PATH=/,
      /^warning: PATH leads to another NBS .*other\/nbs-bus/,
    ),
    links: lines(
      /^problem: These links lead nowhere: .*bin\/nbs-bus/,
      /^warning: .*unmounted.* rm /,
      /^fixed: .*old\/home/,
    ),
  });
  expect(box.list(".nbs/bin")).toEqual(["nbs-bus"]);
});
