import { chmodSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { decodeText, isProject } from "@nbs/core";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { HOSTS } from "../../src/hosts/index.ts";
import { withMark } from "../../src/plan/mark.ts";
import { changeManifest, install, installer, MANIFEST, manifestOf, ownFiles, sha256, snapshot } from "./support.ts";

const ALL = `--agent=${HOSTS.map(({ name }) => name)}`;
const SETTINGS = `{
  // Mine.
  "hooks": { "Stop": [{ "hooks": [{ "type": "command", "command": "make lint" }] }] },
  "permissions": { "allow": ["Bash(make *)"], "deny": ["Read(.env)"] }
}
`;

test("a project's own hooks, permissions and instructions survive install, update and uninstall", async () => {
  const box = createSandbox();
  chmodSync(box.write(".claude/settings.json", SETTINGS), 0o600);
  chmodSync(box.write("CLAUDE.md", "# Ours\n\n\nUse tabs. $& $1\n"), 0o664);
  box.write(".claude/commands/ship.md", "Ship it.\n");
  box.mkdir(".cursor");
  const before = snapshot(box.dir);
  for (const args of [[ALL], ["update"]]) {
    expect(await installer(box, ...args)).toMatchObject({ code: 0, stderr: "" });
    expect(box.read("CLAUDE.md")).toMatch(/^# Ours\n\n\nUse tabs. \$& \$1\n\n<!-- nbs/);
    for (const part of [
      ...SETTINGS.split("\n").slice(0, 3),
      '"Bash(make *)"',
      '"deny": ["Read(.env)"]',
      "nbs-chat read",
    ]) {
      expect(box.read(".claude/settings.json")).toContain(part);
    }
    expect(statSync(box.path(".claude/settings.json")).mode & 0o777).toBe(0o600);
  }
  expect(isProject(box.dir)).toBe(false);
  box.write(".nbs/chat/dev.chat", "state");
  await install(box, "uninstall");
  expect(snapshot(box.dir)).toEqual(before);
  expect(box.list(".nbs")).toEqual([".gitignore", "chat", "config.local.yaml"]);
  expect(box.list(box.home)).toEqual([]);
});

test("a global install saves its answers for the user, ignores the project's, and leaves only them", async () => {
  const box = createSandbox();
  box.write(".nbs/config.yaml", "language: Klingon\ninstall-hosts: qwen\n");
  const [project, home] = [snapshot(box.dir, true), snapshot(box.home)];
  await install(box, ALL, "--scope=global", "--profile=budget");
  expect(box.read(join(box.home, ".nbs/config.yaml"))).toMatch(/install-scope: global\nprofile: budget\n$/);
  expect(await install(box, "update")).toMatch(/installed globally for claude, codex, .*: nothing to change\.$/);
  expect(box.read(join(box.home, ".claude/CLAUDE.md"))).not.toContain("Klingon");
  await install(box, "--scope=global", "--language=Welsh");
  await install(box, "--scope=global", "--language=");
  expect(box.read(join(box.home, ".claude/CLAUDE.md"))).not.toContain("Welsh");
  await install(box, "uninstall");
  expect([snapshot(box.dir, true), snapshot(box.home)]).toEqual([project, home]);
  expect(box.list(join(box.home, ".nbs"))).toEqual(["config.yaml"]);
});

test("an entry that the user respelled with $HOME is there once after another install", async () => {
  const box = createSandbox();
  await install(box, "--agent=claude");
  const respelled = "Bash($HOME/.nbs/bin/nbs-chat read *)";
  box.write(
    ".claude/settings.json",
    box.read(".claude/settings.json").replace("Bash(nbs-chat read *)", () => respelled),
  );
  await install(box, "--agent=claude");
  const { allow } = JSON.parse(box.read(".claude/settings.json")).permissions;
  expect(allow.filter((rule) => rule.includes("nbs-chat read"))).toEqual([respelled]);
});

test("a dry run writes nothing and lists what the real run does; a second run touches nothing", async () => {
  const box = createSandbox();
  box.write("CLAUDE.md", "Ours.\n");
  const all = () => [snapshot(box.dir, true), snapshot(box.home, true)];
  const untouched = all();
  expect(await install(box, "--agent=claude", "--dry-run")).toMatch(
    /^edit {4}CLAUDE.md \(add NBS's block\)\n--- CLAUDE.md\n\+\+\+ CLAUDE.md\n@@ .*\n Ours.\n\+\n\+<!-- nbs/m,
  );
  const changes = async (...args) =>
    (await box.json("nbs-install", ["--json", ...args])).flatMap(({ action, path }) =>
      action ? `${action} ${path}` : [],
    );
  const planned = await changes("--agent=claude", "--dry-run");
  expect(all()).toEqual(untouched);
  expect(await changes("--agent=claude")).toEqual(planned);
  const installed = all();
  expect([await changes(), await changes("update")]).toEqual([[], []]);
  expect(await changes("uninstall", "--dry-run")).toEqual(planned.map((line) => line.replace("add", "remove")));
  expect(all()).toEqual(installed);
});

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test.each([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["a BOM", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => utf16(text.replaceAll("\n", "\r\n"))],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ["no final newline", (text) => text.trimEnd()],
  ["nothing", () => ""],
])("files with %s come through unharmed", async (_, save) => {
  const box = createSandbox();
  const original = Buffer.from(save("# Café\n\nOurs.\n"));
  box.write("CLAUDE.md", original);
  box.write(".claude/settings.json", save(SETTINGS.replace("Mine", "Café")));
  const before = snapshot(box.dir);
  await install(box, "--agent=claude", "--language=日本語");
  const bytes = (await box.run("cat", ["CLAUDE.md"])).stdoutBytes;
  const { text, encoding } = decodeText(bytes);
  expect(bytes.subarray(0, original.length)).toEqual(original);
  expect(encoding === "latin1" ? bytes.toString() : text).toContain("日本語");
  expect(/[^\r]\n/.test(text)).toBe(!original.includes("\r"));
  expect(await install(box, "uninstall")).toContain("edit    .claude/settings.json (remove NBS's settings)");
  expect(snapshot(box.dir)).toEqual(before);
});

test("update saves what the user changed, removes what is stale, and uninstall lists the backups", async () => {
  const box = createSandbox();
  await install(box, "--agent=claude");
  const [edited, deleted] = ownFiles(box);
  const [shipped, block] = [box.read(edited), box.read("CLAUDE.md")];
  const stale = [".claude/skills/nbs-old/SKILL.md", ".claude/commands/nbs-old.md"];
  const old = withMark(stale[0], "old");
  changeManifest(box, ({ entries }) =>
    entries.push(...stale.map((path) => ({ kind: "file", path, sha256: sha256(old) }))),
  );
  box.write(stale[0], old);
  box.write(stale[1], "old, and mine");
  box.write(edited, "mine");
  box.write(`${edited}.bak.1`, "earlier");
  box.write("CLAUDE.md", block.replace(/\n.*\n$/, "\nMine.$&"));
  rmSync(box.path(deleted));
  expect(await install(box, "update")).toContain(`replace ${edited}; yours is saved as ${edited}.bak.2\n`);
  expect([box.read(edited), box.read("CLAUDE.md"), box.exists(deleted)]).toEqual([shipped, block, true]);
  expect([box.exists(".claude/skills/nbs-old"), box.exists(stale[1])]).toEqual([false, false]);
  box.write(edited, "mine again");
  const listed = (await install(box, "uninstall")).match(/(?<=^kept {4})\S+/gm);
  expect(Object.fromEntries(listed.map((path) => [path, box.read(path)]))).toEqual({
    [`${edited}.bak.2`]: "mine",
    [`${edited}.bak.3`]: "mine again",
    [`${stale[1]}.bak.1`]: "old, and mine",
    "CLAUDE.md.bak.1": expect.stringContaining("\nMine.\n"),
  });
  expect(box.read(`${edited}.bak.1`)).toBe("earlier");
});

test("a file of the user's that has the name of one of NBS's comes back, also after the project has moved", async () => {
  const box = createSandbox();
  const [{ path }] = await box.json("nbs-install", ["--agent=claude", "--dry-run", "--json"]);
  chmodSync(box.write(path, "mine"), 0o640);
  const before = snapshot(box.dir);
  await install(box, "--agent=claude");
  expect(box.read(`${path}.bak.1`)).toBe("mine");
  const moved = join(box.scratch, "moved");
  renameSync(box.dir, moved);
  await box.ok("nbs-install", ["uninstall"], { cwd: moved });
  expect(snapshot(moved)).toEqual(before);
});

test("a clone adopts committed files, also where git gave them CRLF", async () => {
  const box = createSandbox();
  await install(box, "--agent=claude");
  const files = ownFiles(box);
  box.write(files[0], box.read(files[0]).replaceAll("\n", "\r\n"));
  rmSync(box.path(".nbs"), { recursive: true });
  const before = snapshot(box.dir);
  expect(await install(box, "--agent=claude")).toMatch(/nothing to change\.\nNext, .*nbs-chat-init --name=NAME$/);
  expect([snapshot(box.dir), ownFiles(box)]).toEqual([before, files]);
  const said = await install(box, "uninstall");
  expect(said).not.toContain("backup");
  expect(said).toContain("delete  CLAUDE.md (held only NBS's block)");
  expect(said).toMatch(/^Note: .*settings.json still has rules for NBS commands/m);
  expect([...files, "CLAUDE.md"].filter((path) => box.exists(path))).toEqual([]);
});

test("dropping a host removes its files and says so, and update follows the settings", async () => {
  const box = createSandbox();
  await install(box, "--agent=Claude,qwen");
  expect(await install(box, "--agent=qwen")).toContain("Note: claude is no longer among the hosts, so its files go.");
  expect(box.list(".")).toEqual([".nbs", ".qwen", "QWEN.md"]);
  await box.ok("nbs-config", ["set", "language", "Welsh"]);
  await install(box, "update");
  expect(box.read("QWEN.md")).toContain("Welsh");
  expect(await install(box, "--language=")).not.toContain("Note");
  expect(box.read("QWEN.md") + box.read(".nbs/config.local.yaml")).not.toMatch(/language/);
  box.write(".nbs/config.yaml", "language: Irish\n");
  expect(await install(box, "--language=")).toMatch(/Note: The language is still Irish, as .*config.yaml:1 sets it/);
  expect(await install(box, "update")).toMatch(/nothing to change\.$/);
});

test("deleted settings are noted once, in one line, with a way back that works", async () => {
  const box = createSandbox();
  await install(box, "--agent=claude");
  const settings = box.read(".claude/settings.json");
  rmSync(box.path(".claude/settings.json"));
  const notes = (await install(box, "update")).match(/^Note: .*/gm);
  expect(notes).toEqual([expect.stringMatching(/settings.json: your removal of \d+ of NBS's entries stays/)]);
  expect(await install(box, "update")).not.toContain("Note");
  await box.ok("sh", ["-c", notes[0].split("run: ")[1]]);
  expect(box.read(".claude/settings.json")).toBe(settings);
});

test("a first install into a subfolder of a repository warns, and one into a project names no next step", async () => {
  const box = createSandbox();
  await box.ok("git", ["init", "-q"]);
  const cwd = box.mkdir("src");
  const from = (...args) => box.run("nbs-install", ["--agent=qwen", ...args], { cwd });
  expect((await from("--root=.", "--dry-run")).stderr).toBe("");
  expect(await from()).toMatchObject({ code: 0, stderr: expect.stringContaining(`add --root=${box.dir}\n`) });
  expect(box.exists("src/QWEN.md")).toBe(true);
  box.write("src/.nbs/project-id", "1\n");
  expect(await from()).toMatchObject({ stderr: "", stdout: expect.stringMatching(/nothing to change\.\n$/) });
});

test("runs at the same time take turns", async () => {
  const box = createSandbox();
  const runs = ["claude", "qwen", "claude"].map((host) =>
    box.ok("nbs-install", [`--agent=${host}`], { env: { NBS_LOCK_TIMEOUT: "150" } }),
  );
  await Promise.all(runs);
  expect(box.list(".")).toEqual(
    manifestOf(box).hosts[0] === "qwen" ? [".nbs", ".qwen", "QWEN.md"] : [".claude", ".nbs", "CLAUDE.md"],
  );
  expect(await install(box, "update")).toMatch(/nothing to change\.$/);
});

test("Codex's trapped keys are moved, with a backup that outlasts uninstall", async () => {
  const box = createSandbox();
  const trapped = '[features]\nmulti_agent = true\nmodel = "m"\n';
  const config = box.write(join(box.home, ".codex/config.toml"), trapped);
  await install(box, "--agent=claude");
  expect(box.read(config)).toBe(trapped);
  expect(await install(box, "--agent=codex")).toContain("repair  ~/.codex/config.toml");
  expect(await install(box, "uninstall")).toContain("kept    ~/.codex/config.toml.bak.1");
  expect(box.read(config)).toMatch(/^model = "m"\n+\[features\]\nmulti_agent = true\n$/);
  expect(box.read(`${config}.bak.1`)).toBe(trapped);
});

test.each([
  [[], 4, "No agent CLI was found. Name the hosts, as in --agent="],
  [["--agent=claud"], 4, 'Unknown host "claud". Did you mean claude?'],
  [["--agent="], 4, "No host is named."],
  [["--agent=claude", "--scope=user"], 4, "Use local or global"],
  [["--agent=claude", "--profile=best"], 4, "budget or inherit"],
  [["--agent=claude", "--language=de -->"], 4, "language"],
  [["--agent=claude", "--root=~"], 4, "is your home folder"],
  [["--agent=claude", "--root=missing"], 1, "Project directory not found: missing"],
  [["updat"], 4, "Did you mean update?"],
  [["uninstall", "--agent=claude"], 4, "uninstall takes no --agent"],
  [["update"], 2, "Run nbs-install."],
  [["uninstall"], 0, ""],
])("%j exits %i and writes nothing", async (args, code, message) => {
  const box = createSandbox();
  expect(await installer(box, ...args)).toMatchObject({ code, stderr: expect.stringContaining(message) });
  expect([box.list("."), box.list(box.home)]).toEqual([[], []]);
});

test("off a terminal it takes the hosts that it finds without waiting, and uninstall does not guess a scope", async () => {
  const box = createSandbox();
  box.mkdir(join(box.home, ".qwen"));
  expect((await box.start("nbs-install").done).stdout).toContain(`installed in ${box.dir} for qwen:`);
  await install(box, "--scope=global");
  expect(await installer(box, "uninstall")).toMatchObject({
    code: 4,
    stderr: expect.stringContaining("--scope=local"),
  });
  await install(box, "uninstall", "--scope=local");
  expect([box.exists(MANIFEST), box.exists(join(box.home, MANIFEST))]).toEqual([false, true]);
});
