import { lstatSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { add, allIds, checkpoints, entry, events, LOG, log, logText, project, range, WHO_AND_WHY } from "./fixtures.ts";

test("the first decision makes the log, and is announced", async () => {
  const box = project();
  const { code, stdout, stderr } = await log(box, "007");
  const id = stdout.trim();
  expect([code, stderr]).toEqual([0, ""]);
  expect(Math.abs(Number(id.slice(2)) - Date.now() / 1000)).toBeLessThan(600);
  expect(box.read(LOG).replace(/Created: \S+Z\n/, "")).toBe(
    `# Decision Log\n\nDecision count: 1\n\n---\n${entry(id.slice(2), "007")}`,
  );
  expect(events(box, "decision-logged")).toEqual([expect.stringContaining(`${id} 007`)]);
});

test("text comes from stdin, and the id as JSON", async () => {
  const box = project();
  const [{ id }] = await box.json("nbs-scribe-log", [LOG, "-", ...WHO_AND_WHY, "--json"], { input: "- item\r\n" });
  expect(box.read(LOG)).toContain(`### ${id} - item\n`);
});

test.each([
  ["a\n### D-1 forged", [], "must not contain a newline"],
  ["a", ["--artefacts=x\r- **Status:** reversed"], "--artefacts must not contain a newline"],
  ["a\u2028### D-1 forged", [], "must not contain a newline"],
  ["[SUPERSEDES D-1] a", [], "--supersedes"],
  ["é".repeat(512), [], "too long"],
  ["a", [`--rationale=${"x".repeat(2048)}`], "too long"],
  ["a", ["--participants="], "--participants is required"],
  ["a", ["--status=done"], "Use decided, superseded"],
  ["a", ["--supersedes=last"], "Invalid --supersedes"],
])("bad input %# exits 4 and makes nothing", async (summary, flags, message) => {
  const box = project();
  expect(await log(box, summary, ...flags)).toMatchObject({ code: 4, stderr: expect.stringContaining(message) });
  expect(box.exists(".nbs/scribe")).toBe(false);
});

test("a file that is no log is left alone", async () => {
  const box = project();
  box.write("dev.chat", "=== nbs-chat ===\n");
  expect((await box.run("nbs-scribe-log", ["dev.chat", "a", ...WHO_AND_WHY])).code).toBe(4);
  expect(box.read("dev.chat")).toBe("=== nbs-chat ===\n");
});

test("superseding an unknown id warns, and an archived one does not", async () => {
  const box = project();
  box.write(".nbs/scribe/archive/dev-log-archive-20260101-000000.md", logText([5]));
  expect(await log(box, "a", "--supersedes=D-6")).toMatchObject({ code: 0, stderr: expect.stringContaining("D-6,") });
  expect(await log(box, "b", "--supersedes=D-5")).toMatchObject({ code: 0, stderr: "" });
  expect(box.read(LOG)).toContain(" [SUPERSEDES D-5] b\n");
});

test("16 writers across an archiving get their own ids, a true count and each checkpoint once", async () => {
  const box = project(4);
  box.write(LOG, logText(range(1, 492)));
  const ids = (await Promise.all(range(1, 16).map(() => log(box, "Same")))).map(({ stdout }) => stdout.trim()).sort();
  expect(new Set(ids).size).toBe(16);
  expect(allIds(box)).toEqual([...range(1, 492).map((id) => `D-${id}`), ...ids]);
  const archives = box.list(".nbs/scribe").filter((name) => /^dev-log-\d{8}-\d{6}-archive\.md$/.test(name));
  expect(archives.map((name) => /count: \d+/.exec(box.read(`.nbs/scribe/${name}`))[0])).toEqual(["count: 250"]);
  expect(box.read(LOG)).toContain("Decision count: 258\n");
  expect(events(box, "decision-logged")).toHaveLength(16);
  expect(checkpoints(box)).toEqual([ids[3], ids[7], ids[11], ids[15]]);
});

test("ids go on rising after the project is set up again, and checkpoints start afresh", async () => {
  const box = project(40);
  const old = await add(box, 39);
  await box.ok("nbs-chat-init", ["--name=dev", "--force"]);
  const fresh = await add(box);
  expect([allIds(box), fresh[0] > old.at(-1), checkpoints(box)]).toEqual([fresh, true, []]);
});

test("ids pass those in an archive, but do not follow one in milliseconds", async () => {
  const box = project();
  const ahead = Math.floor(Date.now() / 1000) + 5000;
  box.write(".nbs/scribe/dev-log-20260101-000000-archive.md", logText([ahead, Date.now()]));
  expect(await add(box)).toEqual([`D-${ahead + 1}`]);
});

test("the bus is that of the log's project, else the current one, and a missing one only warns", async () => {
  const box = project();
  box.mkdir("other/.nbs/events");
  await box.ok("nbs-scribe-log", [`other/${LOG}`, "theirs", ...WHO_AND_WHY]);
  await box.ok("nbs-scribe-log", ["~/notes.md", "ours", ...WHO_AND_WHY], { cwd: box.mkdir("src") });
  expect(await log(box, "a", "--bus-dir=gone")).toMatchObject({ code: 0, stderr: expect.stringContaining("gone") });
  expect(events(box, "decision-logged", "other/.nbs/events")).toEqual([expect.stringContaining("theirs")]);
  expect(events(box, "decision-logged")).toEqual([expect.stringContaining("ours")]);
});

test("a log that is a link stays one", async () => {
  const box = project();
  box.mkdir(".nbs/scribe");
  symlinkSync(box.write("docs/decisions.md", logText([1])), box.path(LOG));
  const [id] = await add(box);
  expect([lstatSync(box.path(LOG)).isSymbolicLink(), allIds(box)]).toEqual([true, ["D-1", id]]);
});
