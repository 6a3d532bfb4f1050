import { createHash } from "node:crypto";
import { chmodSync, readlinkSync, symlinkSync } from "node:fs";
import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

const init = (box, ...args) => box.run("nbs-chat-init", ["--name=dev", ...args]);
const tree = (box) => box.ok("bash", ["-c", "find . -printf '%p %s %T@\\n' | sort"]);
const decisions = (count) =>
  `# Decision Log\n\nProject: Old Name\nChat: dev.chat\nDecision count: ${count}\n\n---\n${"\n### D-1 Keep it\n".repeat(count)}`;

test("a new project gets its bus, chat, log, identity and links", async () => {
  const box = createSandbox("odd (name) é");
  for (const folder of ["bin", "commands", "docs"]) box.mkdir(`${box.home}/.nbs/${folder}`);
  await box.ok("git", ["init", "-q"]);
  const { code, stdout, stderr } = await init(box);
  const id = createHash("sha256").update(box.dir).digest("hex").slice(0, 4);
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout.match(/(?<=^\[nbs-chat-init\] Phase )\w+/gm)).toEqual(["0", "1", "2", "3", "4", "4b", "5"]);
  expect(stdout).toContain(
    `=== NBS Init Complete ===\n  Project:    odd (name) é\n  Chat name:  dev\n  Root:       ${box.dir}\n`,
  );
  expect(stdout).toMatch(/Next steps:.*Sit with the team: nbs-chat-terminal '?--root=/s);
  expect(stdout).toContain("[nbs-chat-init]   Bus: operational\n[nbs-chat-init]   Chat: operational\n");

  expect(box.read(".nbs/project-id")).toBe(`${id}\n`);
  expect(box.read(".nbs/events/config.yaml")).toMatch(
    /\n\ndedup-window: 300\nack-timeout: 120\npythia-interval: 10\nretention-max-bytes: 16777216\n$/,
  );
  expect(box.list(".nbs/events/processed")).toEqual([
    expect.stringMatching(/-nbs-chat-init-self-test-\d+-\d+\.event$/),
  ]);
  expect(await box.json("nbs-chat", ["read", ".nbs/chat/dev.chat", "--json"])).toMatchObject([
    {
      handle: "nbs-chat-init",
      text: `Project 'odd (name) é' initialised (project-id: ${id}). Bus, chat, and scribe log are ready.`,
    },
  ]);
  expect(box.read(".nbs/scribe/dev-log.md")).toMatch(
    /^# Decision Log\n\nProject: odd \(name\) é\nCreated: \S+Z\nScribe: scribe\nChat: dev.chat\nDecision count: 0\n\n---\n$/,
  );
  expect(box.list(".nbs")).toEqual(expect.arrayContaining(["workers", "pids", "pty-locks", "sessions"]));
  expect(readlinkSync(box.path(".nbs/commands"))).toBe(`${box.home}/.nbs/commands`);
  expect(await box.ok("git", ["status", "--porcelain", "-uall"])).toBe("");
});

test("a second run deletes the run's state, archives the chat and keeps the rest", async () => {
  const box = createSandbox();
  await init(box);
  await box.ok("nbs-chat", ["send", ".nbs/chat/dev.chat", "builder", "from the first run"]);
  const gone = [
    "control-pause",
    "control-registry-a",
    "control-inbox-a",
    "fixup-last-run",
    "nbs-claude-1.log",
    "sidecar-a.log",
  ]
    .concat([
      "pids/a.pid",
      "sessions/a.json",
      "agents/a/state.json",
      "workers/a-0000.md",
      "workers/a-0000.log",
      "digests/a.md",
    ])
    .concat([
      "events/1-a-b-1.event",
      "events/processed/2-a-b-1.event",
      "scribe/other-log.md",
      "scribe/dev-log.md.lock",
    ]);
  const kept = [
    "config.yaml",
    "config.local.yaml",
    "roles/a.md",
    "workflows/a.md",
    "notes.md",
    "workers/a.txt",
    "events/config.yaml",
  ];
  for (const file of [...gone, ...kept]) box.write(`.nbs/${file}`, file.endsWith(".json") ? "{}" : "# mine\n");

  expect((await init(box, "--force")).stdout).toContain("config.yaml already exists — keeping");
  expect((await init(box, "--force")).code).toBe(0);
  expect(gone.filter((file) => box.exists(`.nbs/${file}`))).toEqual([]);
  expect(kept.map((file) => box.read(`.nbs/${file}`))).toEqual(kept.map(() => "# mine\n"));
  const archives = box.list(".nbs/chat/archive").filter((name) => /^dev-\d{8}_\d{6}\.chat$/.test(name));
  expect(archives).toHaveLength(2);
  expect(await box.ok("nbs-chat", ["read", `.nbs/chat/archive/${archives[0]}`])).toContain("from the first run");
  expect(await box.ok("nbs-chat", ["count", ".nbs/chat/dev.chat"])).toBe("1");
});

test.each([
  [101, [], true],
  [100, [], false],
  [1, ["--compact-log"], true],
  [0, ["--compact-log"], false],
])("a log of %i entries with %j: archived is %s", async (count, flags, archived) => {
  const box = createSandbox();
  box.write(".nbs/scribe/dev-log.md", `\ufeff${decisions(count).replaceAll("\n", "\r\n")}`);
  const earlier = ["dev-log-20260101-000000-archive.md", "dev-log-archive-20260102-000000.md"];
  for (const name of earlier) box.write(`.nbs/scribe/${name}`, decisions(2));
  const { stdout } = await init(box, "--force", ...flags);
  const [first, second, moved] = box.list(".nbs/scribe/archive");
  const log = box.read(".nbs/scribe/dev-log.md");
  expect([first, second]).toEqual(earlier);
  expect([moved !== undefined, log.includes("ARCHIVE-LINK"), log.includes("### D-")]).toEqual([
    archived,
    archived,
    false,
  ]);
  if (!archived) return;
  const path = box.path(".nbs/scribe/archive", moved);
  expect(box.read(path).match(/### D-/g)).toHaveLength(count);
  expect(stdout).toContain(`Compacted: ${count} entries archived → ${path}`);
  expect(log).toContain("Project: Old Name\n");
  expect(log).toContain(
    `Decision count: 0\nPrevious log: ${path}\n\n---\n\n### ARCHIVE-LINK\n- **Previous log:** \`${path}\`\n`,
  );
});

test("a dry run lists the real plan, never asks and changes nothing", async () => {
  const box = createSandbox();
  const fresh = await init(box, "--dry-run", "--spawn-all", "--runtime=shell");
  expect(fresh.stdout).toContain(`  [DRY-RUN] nbs-chat create ${box.path(".nbs/chat/dev.chat")}\n`);
  expect(fresh.stdout).toContain("  [DRY-RUN] Spawn pythia via nbs-ts\n");
  expect([fresh.code, box.list("."), box.list(box.home)]).toEqual([0, [], []]);

  await init(box);
  const task = box.write(".nbs/workers/a-0000.md", "## Status\nState: running\n");
  const before = await tree(box);
  const again = await init(box, "--dry-run");
  expect(again.stdout).toContain(`  [DRY-RUN] rm -f ${task}\n`);
  expect(again.stdout).not.toMatch(/Write .nbs\/events\/config|mkdir/);
  expect([again.code, await tree(box)]).toEqual([0, before]);
});

test("an existing project is only replaced on a yes", async () => {
  const box = createSandbox();
  await init(box);
  const before = await tree(box);
  for (const result of [await init(box), await box.start("nbs-chat-init", ["--name=dev"]).done]) {
    expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/--force is needed.*\nCancelled\.\n$/) });
  }
  const answer = async (keys) => {
    const terminal = box.terminal("nbs-chat-init", ["--name=dev"]);
    await terminal.shows("[y/N]:");
    terminal.type(keys);
    return terminal.exited;
  };
  expect([await answer("\r"), await answer("\x04"), await tree(box)]).toEqual([1, 1, before]);
  expect(await answer("Yes\r")).toBe(0);
  expect(box.list(".nbs/chat/archive")).not.toEqual([]);
});

test("the root is --root or this folder, never NBS_ROOT or an enclosing project", async () => {
  const box = createSandbox();
  await init(box);
  const task = box.write(".nbs/workers/a-0000.md", "kept");
  const name = `--name=${"n".repeat(100)}`;
  await box.ok("nbs-chat-init", [name], { cwd: box.mkdir("sub"), env: { NBS_ROOT: box.dir } });
  box.mkdir(`${box.home}/other`);
  await box.ok("nbs-chat-init", [name, "--root=~/other", "--project-name", "My App 1.0"]);
  expect([task, "sub/.nbs/project-id", `${box.home}/other/.nbs/project-id`].map((path) => box.exists(path))).toEqual([
    true,
    true,
    true,
  ]);
});

test("nothing behind a link is deleted", async () => {
  const box = createSandbox();
  const mine = [box.write("../elsewhere/notes.md", "mine"), box.write("../elsewhere/agents/a.md", "mine")];
  symlinkSync("../elsewhere", box.path(".nbs"));
  expect(await init(box, "--force")).toMatchObject({ code: 1, stderr: expect.stringContaining("Remove the link") });
  box.mkdir("two/.nbs/agents");
  for (const link of ["workers", "digests", "agents/a"])
    symlinkSync(box.path("../elsewhere"), box.path("two/.nbs", link));
  expect((await init(box, "--force", "--root=two")).code).toBe(0);
  expect(mine.map((path) => box.read(path))).toEqual(["mine", "mine"]);
});

test("a closed pipe does not leave the project half made", async () => {
  const box = createSandbox();
  await box.ok("bash", ["-o", "pipefail", "-c", "nbs-chat-init --name=dev | true"]);
  expect(box.exists(".nbs/pty-locks")).toBe(true);
});

test.each([
  [[], 4, "Missing required argument: --name=NAME"],
  [["--name="], 4, "Missing required argument: --name=NAME"],
  [["--name=a.b"], 4, "CHAT_NAME contains invalid characters: 'a.b'"],
  [["--name=a", "--project-name=a/b"], 4, "PROJECT_NAME contains invalid characters: 'a/b'"],
  [["--name=a", "--forse"], 4, "Unknown argument: --forse\nDid you mean '--force'?"],
  [["--name=a", "--spawn-only"], 4, "--spawn-only requires --spawn-scribe, --spawn-pythia, or --spawn-all"],
  [["--name=a", "--root=~"], 4, "Refusing to initialise the home folder"],
  [["--name=a", "--root=nowhere"], 1, "Project directory not found: nowhere"],
  [["--name=a", "--spawn-all"], 1, "Required tool not found: claude"],
  [
    ["--name=a", "--spawn-only", "--spawn-all", "--runtime=shell"],
    1,
    "Health check failed. Infrastructure may be incomplete.",
  ],
])("%j exits %i and makes nothing", async (args, code, message) => {
  const box = createSandbox();
  expect(await box.run("nbs-chat-init", args)).toMatchObject({ code, stderr: expect.stringContaining(message) });
  expect([box.list("."), box.list(box.home)]).toEqual([[], []]);
});

test("an unwritable folder gives one line", async () => {
  const box = createSandbox();
  chmodSync(box.dir, 0o555);
  const result = await box.run("nbs-chat-init", ["--name=dev"], { unprivileged: true });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Error: .*permission denied.*\n$/) });
});

test("a misspelt name or a wrong folder is pointed out", async () => {
  const box = createSandbox();
  await init(box);
  const typo = await box.run("nbs-chat-init", ["--name=dve", "--spawn-only", "--spawn-all", "--runtime=shell"]);
  expect(typo.stderr).toContain("This project's chat is 'dev': give --name=dev.");
  const inner = await init(box, `--root=${box.mkdir("src")}`);
  expect(inner.stderr).toContain(`is inside the project ${box.dir},`);
  expect(inner.stderr).toContain("If NBS is installed elsewhere, set NBS_HOME to its --prefix.");
});
