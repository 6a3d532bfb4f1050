import { appendFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { age, doctor, lines, project, snapshot } from "./doctor.ts";

test("mistakes in settings, roles and workflows are each named", async () => {
  const box = await project();
  box.write(".nbs/config.yaml", "team:\n  a:\n    role: nobody\n");
  box.write(".nbs/roles/broken.md", "---\nname: broken\nlistens: loudly\n---\n");
  box.write(".nbs/roles/odd.md", "---\nname: odd\nruntime: shell\ntool: Read\n---\n");
  box.write(".nbs/roles/README.md", "Our roles.\n");
  box.write(".claude/agents/notes.md", "No role.\n");
  box.write(".nbs/workflows/bad.md", "No front matter.\n");
  box.write(
    ".nbs/workflows/lost.md",
    "---\nstages:\n  - id: one\n    role: Builder\n  - id: two\n    role: nobody\n---\n",
  );
  expect((await doctor(box)).found).toMatchObject({
    settings: [],
    roles: lines(
      /^problem: .*broken.md: .*loudly/,
      /^problem: .*odd.md: its runtime/,
      /^problem: .*team.a.role/,
      /^warning: .*'tool'/,
    ),
    workflows: lines(
      /^problem: .*bad.md: it has no front matter. => Put its stages/,
      /^problem: .*lost.md: stage 'two' names 'nobody'/,
    ),
  });
  box.write(".nbs/config.yaml", "mode: maybe\nthme: dark\n");
  expect((await doctor(box, [], { env: { NBS_WAKE_LIMIT: "lots" } })).found.settings).toEqual(
    lines(/^problem: .*config.yaml:1.*maybe/, /^problem: NBS_WAKE_LIMIT/, /^warning: .*thme/),
  );
});

test("damage to the layout, records, bus and chat is found, and nothing is touched", async () => {
  const box = await project();
  const chat = ".nbs/chat/dev.chat";
  await box.ok("nbs-chat", ["send", chat, "ann", "hello"]);
  await box.ok("nbs-bus", ["ack-all", ".nbs/events"]);
  appendFileSync(box.path(chat), "not base64!\n");
  box.write(`${chat}.meta`, "{");
  box.write(`${chat}.cursors`, "ann=many\n");
  box.write(".nbs/chat/other.chat", "no chat");
  box.write(".nbs/events/1-a-b-1.event", "junk");
  box.write(".nbs/events/1000000-a-b-1.event", "source: a\ntype: b\npriority: low\n");
  box.write(".nbs/events/processed/1-a-b-2.event", "x".repeat(100));
  appendFileSync(box.path(".nbs/events/config.yaml"), "dedup-window: soon\nretention-max-bytes: 10\n");
  box.write(".nbs/approvals", "a file");
  box.write(".nbs/team/deaths.json", '{"schema_version": 2}');
  box.write(".nbs/worker-state/a-0001.json", "{");
  const before = snapshot(box);
  expect((await doctor(box, ["--fix"])).found).toMatchObject({
    layout: lines(/^problem: .*approvals is not a folder/),
    schemas: lines(
      /^problem: .*deaths.json has schema_version 2.* => Update NBS/,
      /^problem: .*a-0001.json is damaged/,
    ),
    bus: lines(
      /^problem: .*1-a-b-1.event cannot be read/,
      /^warning: .*soon/,
      /^warning: .*1 event for over a day/,
      /^warning: .* prune /,
    ),
    chats: lines(
      /^problem: .* damaged at line 9,/,
      /^problem: .*meta is damaged/,
      /^problem: .*other.chat/,
      /^warning: .*cursors .* line 1,/,
    ),
  });
  expect(snapshot(box)).toEqual(before);

  rmSync(box.path(".nbs/chat"), { recursive: true });
  rmSync(box.path(".nbs/events"), { recursive: true });
  expect((await doctor(box, ["--fix"])).found).toMatchObject({
    chats: lines(/^problem: The project's chat .* is missing/),
    bus: lines(/^fixed: .* => Made an empty bus/),
  });
});

test("a chat's missing archive is found", async () => {
  const box = await project();
  const chat = ".nbs/chat/dev.chat";
  const message = (_, index) => `${Buffer.from(`ann|1700000000: ${index}`).toString("base64")}\n`;
  appendFileSync(box.path(chat), Array.from({ length: 2100 }, message).join(""));
  await box.ok("nbs-chat", ["send", chat, "ann", "hello"]);
  const archive = box.list(".nbs/chat").find((name) => name.endsWith("-archive.chat"));
  rmSync(box.path(`.nbs/chat/${archive}`));
  expect((await doctor(box)).found.chats).toEqual(lines(new RegExp(`^warning: The archive .*${archive} is missing`)));
});

test("only --fix migrates, hides state from git and removes drafts, and only those of dead writers", async () => {
  const box = await project();
  // No process has this pid.
  const dead = ".tmp-1-99999999";
  const draft = (path, hours = 2) => age(box.write(path, "half"), hours);
  const stale = [
    draft(`.nbs/events/${dead}`),
    draft(`.nbs/agents/a/${dead}.3`),
    age(box.mkdir(join(box.home, `${dead}.nbs-doctor`)), 2),
  ];
  const kept = [
    draft(`.nbs/chat/${dead}`, 0),
    draft(`.nbs/chat/.tmp-1-${process.pid}`),
    draft(".nbs/chat/.tmp-notes"),
    draft(`.nbs/worktrees/w/${dead}`),
    draft(`mine/${dead}`),
  ];
  symlinkSync(box.path("mine"), box.path(".nbs/linked"));
  box.write(".nbs/sessions/old.json", '{"session_id": "1"}');
  rmSync(box.path(".nbs/.gitignore"));
  const expected = (level) => ({
    layout: lines(new RegExp(`^${level}: .*gitignore is missing`)),
    schemas: lines(new RegExp(`^${level}: In an earlier format: .*old.json`)),
    "temp-files": lines(...stale.map(() => new RegExp(`^${level}: Killed writers left`))),
  });
  const before = snapshot(box);
  expect(await doctor(box)).toMatchObject({ code: 0, found: expected("warning") });
  expect(snapshot(box)).toEqual(before);

  expect(await doctor(box, ["--fix"])).toMatchObject({
    found: expected("fixed"),
    status: { layout: "ok", "temp-files": "ok" },
  });
  expect([...stale, ...kept].filter((path) => box.exists(path))).toEqual(kept);
  expect(JSON.parse(box.read(".nbs/sessions/old.json"))).toMatchObject({ schema_version: 1, session_id: "1" });
});

test("the report fits 80 columns, says each state in words, and shows stored text harmless", async () => {
  const box = await project();
  box.write(".nbs/chat/a\x1b[2J\nok.chat", "");
  for (let index = 0; index < 12; index++) box.write(`.nbs/team/${index}.json`, "");
  rmSync(box.path(".nbs/.gitignore"));
  const { code, stdout } = await box.run("nbs-doctor", ["--fix"]);
  expect(code).toBe(1);
  expect(stdout).not.toMatch(/\x1b|^ok\.chat/m);
  // Only a single word may run over.
  expect(stdout.split("\n").filter((line) => line.length > 80 && line.slice(25).includes(" "))).toEqual([]);
  expect(stdout).toMatch(/^PROBLEM +chats +2 chats\n {2}Problem: /m);
  expect(stdout).toMatch(/^ {2}Fixed: +Wrote/m);
  expect(stdout).toContain("\n  And 2 more. See all with: nbs-doctor --json\n");
  expect(stdout).toMatch(/\n13 problems, 1 warning, 1 fixed\.\n$/);
});
