import { chmodSync, linkSync, lstatSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { editTextFile, listInstalls } from "../../src/index.ts";
import { changeManifest, commitAll, install, installer, MANIFEST, ownFiles, sha256, snapshot } from "./support.ts";

const isLink = (path) => lstatSync(path).isSymbolicLink();
const failed = (...parts) => ({ code: 1, stderr: expect.stringMatching(new RegExp(parts.join("[^]*"))) });

test("dotfiles are edited through their links, which stay links", async () => {
  const box = createSandbox();
  const dotfiles = box.mkdir(join(box.home, "dotfiles"));
  box.write(join(dotfiles, "notes.md"), "Mine.\n");
  box.mkdir(join(dotfiles, "claude"));
  symlinkSync("dotfiles/claude", join(box.home, ".claude"));
  symlinkSync("../notes.md", join(dotfiles, "claude/CLAUDE.md"));
  symlinkSync("../not-yet.json", join(dotfiles, "claude/settings.json"));
  const before = snapshot(box.home);
  expect(await install(box, "--agent=claude", "--scope=global")).toContain(
    "edit    ~/dotfiles/notes.md (add NBS's block), reached through ~/.claude/CLAUDE.md",
  );
  expect(box.read(join(dotfiles, "notes.md"))).toMatch(/^Mine.\n\n<!-- nbs/);
  expect(box.read(join(dotfiles, "not-yet.json"))).toContain("nbs-chat read");
  expect([".claude", ".claude/CLAUDE.md", ".claude/settings.json"].every((name) => isLink(join(box.home, name)))).toBe(
    true,
  );
  await install(box, "uninstall");
  expect(snapshot(box.home)).toEqual(before);
});

test("two names of one file get one block, which stays while either is needed", async () => {
  const box = createSandbox();
  box.write("AGENTS.md", "Ours.");
  symlinkSync("AGENTS.md", box.path("CLAUDE.md"));
  await commitAll(box);
  const before = snapshot(box.dir);
  for (const hosts of ["claude", "claude,codex", "codex"]) {
    await install(box, `--agent=${hosts}`);
    expect(box.read("CLAUDE.md").match(/nbs:begin/g)).toHaveLength(1);
  }
  await install(box, "uninstall");
  expect(snapshot(box.dir)).toEqual(before);
});

test("tracked links that lead out of the project or into .git are refused, and the user's own are not", async () => {
  const box = createSandbox();
  const outside = box.mkdir(join(box.scratch, "outside"));
  box.write(join(outside, "profile"), "Mine.\n");
  symlinkSync("../outside/profile", box.path("CLAUDE.md"));
  symlinkSync(outside, box.path(".claude"));
  symlinkSync(".git/description", box.path("QWEN.md"));
  await commitAll(box);
  const before = [snapshot(outside), box.read("QWEN.md")];
  const result = await installer(box, "--agent=claude,qwen");
  expect(result).toMatchObject(failed("/.claude is a link that leads out of the project, and git tracks it"));
  expect(result.stderr.trim().split("\n")).toHaveLength(3);
  expect([snapshot(outside), box.read("QWEN.md")]).toEqual(before);
  expect(box.exists(".qwen/skills")).toBe(true);
  await box.ok("git", ["rm", "-q", "--cached", "CLAUDE.md", ".claude"]);
  await install(box, "--agent=claude");
  expect(box.read(join(outside, "profile"))).toContain("nbs:begin");
});

test("a clone's state folder, settings or manifest do not reach the home folder", async () => {
  const box = createSandbox();
  box.write(join(box.home, ".codex/config.toml"), '[features]\nmodel = "m"\n');
  await install(box, "--agent=qwen");
  const home = snapshot(box.home, true);
  rmSync(box.path(".nbs/config.local.yaml"));
  box.write(".nbs/config.yaml", "install-hosts: codex\ninstall-scope: global\n");
  expect(await install(box, "update")).toContain("for qwen");
  changeManifest(box, (manifest) => Object.assign(manifest, { hosts: ["codex"], scope: "global" }));
  await commitAll(box, MANIFEST);
  expect(await installer(box, "update")).toMatchObject(failed("git tracks .*install-manifest.json"));
  rmSync(box.path(".nbs"), { recursive: true });
  symlinkSync(box.home, box.path(".nbs"));
  await commitAll(box);
  expect(await installer(box, "--agent=qwen")).toMatchObject(failed("/.nbs is a link that leads out"));
  expect(snapshot(box.home, true)).toEqual(home);
});

test.each(["manifest", "journal"])("no entry in a %s removes or rewrites what is not NBS's", async (where) => {
  const box = createSandbox();
  const victims = ["src/main.c", "../outside/nbs-a.md", join(box.home, ".claude/commands/nbs-a.md")];
  victims.push(".claude/commands/ship.md", ".claude/commands/nbs-a/../../../README.md", "CLAUDE.md.bak.1");
  for (const path of victims) box.write(path, "mine");
  box.write(".claude/commands/nbs-b.md.bak.1", "mine");
  const folders = ["empty", "../outside/empty", ".claude/hooks"].map((path) => box.mkdir(path));
  const all = () => [box.dir, box.home, box.path("../outside")].map((folder) => snapshot(folder));
  const before = all();
  await install(box, "--agent=claude");
  const hash = sha256("mine");
  const entries = [...victims, ".claude/commands/nbs-b.md.bak.1"].flatMap((path) =>
    ["file", "block", "settings"].map((kind) => ({ kind, path, sha256: hash, created: "here" })),
  );
  if (where === "manifest") {
    changeManifest(box, (manifest) => {
      manifest.entries.push(...entries);
      manifest.folders.push(...folders);
    });
  } else {
    const changes = entries.map((entry) => ({
      kind: entry.kind,
      paths: [entry.path],
      before: null,
      after: hash,
      hasDraft: true,
      backup: "README.md",
      entries: [entry],
    }));
    box.write(
      ".nbs/install-journal.json",
      JSON.stringify({ schema_version: 1, id: "1-1", staged: true, hosts: [], folders, changes }),
    );
  }
  expect(await installer(box, "uninstall")).toMatchObject(failed("src/main.c, which is no place of NBS's"));
  expect(all()).toEqual(before);
  expect(box.exists(MANIFEST)).toBe(false);
});

test("a manifest with the right hash destroys no file of the user's that has a name like NBS's", async () => {
  const box = createSandbox();
  await install(box, "--agent=claude");
  const [shipped] = ownFiles(box);
  const adapted = `${box.read(shipped)}Mine.\n`;
  const mine = { ".claude/commands/nbs-mine.md": "mine", ".claude/agents/nbs-copy.md": adapted, [shipped]: adapted };
  for (const [path, text] of Object.entries(mine)) box.write(path, text);
  changeManifest(box, (manifest) => {
    manifest.entries = Object.entries(mine).map(([path, text]) => ({ kind: "file", path, sha256: sha256(text) }));
  });
  await install(box, "update");
  expect(Object.keys(mine).map((path) => box.read(`${path}.bak.1`))).toEqual(Object.values(mine));
});

test("a link in the place of NBS's file or folder leads to no loss, even with the right hash", async () => {
  const box = createSandbox();
  await install(box, "--agent=claude");
  const [file] = ownFiles(box);
  const skill = ownFiles(box).findLast((path) => path.endsWith("/SKILL.md"));
  box.mkdir("mine");
  for (const [from, to] of [
    [file, "mine/a.md"],
    [dirname(skill), "mine/skill"],
  ]) {
    renameSync(box.path(from), box.path(to));
    symlinkSync(box.path(to), box.path(from));
  }
  const before = snapshot(box.path("mine"));
  expect(await installer(box, "update")).toMatchObject(failed("mine/a.md, which is not NBS's file"));
  await install(box, "uninstall");
  expect(snapshot(box.path("mine"))).toEqual(before);
  expect([file, dirname(skill)].map((path) => isLink(box.path(path)))).toEqual([true, true]);
});

test.each([
  ["{", "is damaged. Remove it"],
  ['{"schema_version": 2}', "has schema_version 2"],
])("the manifest %s is refused by name", async (text, message) => {
  const box = createSandbox();
  box.write(MANIFEST, text);
  expect(await installer(box, "--agent=claude")).toMatchObject(failed(`install-manifest.json ${message}`));
  expect(() => listInstalls({ root: box.dir, home: box.home, env: {} })).toThrow(message);
  expect([box.list("."), box.read(MANIFEST)]).toEqual([[".nbs"], text]);
});

test("each file that cannot be edited safely is reported and left alone, and the rest goes ahead", async () => {
  const box = createSandbox();
  box.write("CLAUDE.md", "<!-- nbs:begin v1 -->\nMine.\n");
  box.write(".claude/settings.json", '{"permissions": ');
  chmodSync(box.write("QWEN.md", "Mine.\n"), 0o444);
  chmodSync(box.mkdir(".qwen"), 0o555);
  linkSync(box.write("AGENTS.md", "Mine.\n"), box.path("twin.md"));
  symlinkSync("GEMINI.md", box.path("GEMINI.md"));
  box.write(".codex", "");
  const before = snapshot(box.dir);
  const result = await box.run("nbs-install", ["--agent=claude,codex,gemini,qwen"], { unprivileged: true });
  const causes = [
    "CLAUDE.md: ",
    "settings.json: ",
    "QWEN.md is read-only",
    ".qwen: permission denied",
    "AGENTS.md has a hard link",
  ];
  for (const cause of [...causes, "GEMINI.md is a link that leads in a circle", ".codex is a file"]) {
    expect(result).toMatchObject(failed(cause));
  }
  expect(snapshot(box.dir)).toMatchObject(before);
  expect(ownFiles(box).filter((path) => path.startsWith(".claude/") && box.exists(path))).not.toEqual([]);
  await install(box, "uninstall");
  expect(snapshot(box.dir)).toEqual(before);
});

test("an uninstall that meets damaged markers can be finished once they are mended", async () => {
  const box = createSandbox();
  await install(box, "--agent=claude");
  const whole = box.read("CLAUDE.md");
  box.write("CLAUDE.md", whole.replace(/.*\n$/, ""));
  expect(await installer(box, "uninstall")).toMatchObject(failed("CLAUDE.md: "));
  box.write("CLAUDE.md", whole);
  await install(box, "uninstall");
  expect(box.list(".")).toEqual([".nbs"]);
});

test("editTextFile keeps a file's link, mode and encoding, and yields to another writer", () => {
  const box = createSandbox();
  chmodSync(box.write("real", Buffer.from("\ufeffa\r\n", "utf16le")), 0o640);
  symlinkSync("real", box.path("link"));
  expect([(text) => text, (text) => `${text}é`].map((change) => editTextFile(box.path("link"), change))).toEqual([
    false,
    true,
  ]);
  expect(snapshot(box.dir)).toMatchObject({ link: "120777  real", real: "100640  \xff\xfea\0\r\0\n\0\xe9\0" });
  expect(() => editTextFile(box.path("link"), () => box.write("real", "theirs"))).toThrow(
    "changed while NBS was at work",
  );
  expect([box.list("."), box.read("real")]).toEqual([["link", "real"], "theirs"]);
});
