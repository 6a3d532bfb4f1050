import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";

const HEADINGS = ["Needs a human now", "Decisions", "Workers", "Deaths and restarts", "Approvals", "Token use"];
const at = (hour) => `2024-03-01T0${hour}:00:00.000Z`;
const jsonLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");

function setUp() {
  const box = createSandbox();
  box.write(".nbs/project-id", "abcd\n");
  const history = (handle, entries) =>
    box.write(
      `.nbs/history/${handle}.jsonl`,
      jsonLines(entries.map(([hour, entry], id) => ({ schema_version: 1, id, time: at(hour), ...entry }))),
    );
  return {
    box,
    history,
    decide: (summary, why = "It is simpler") =>
      box.ok("nbs-scribe-log", [".nbs/scribe/live-log.md", summary, "--participants=builder", `--rationale=${why}`]),
    /** A history whose one transcript has a reply at each of these hours. */
    spend(handle, hours) {
      const usage = { input_tokens: 1000, output_tokens: 20, cache_read_input_tokens: 3 };
      const replies = hours.map((hour) => ({ type: "assistant", timestamp: at(hour), message: { id: hour, usage } }));
      const transcript = box.write(`${handle}.jsonl`, jsonLines(replies));
      history(handle, [[0, { type: "conversation", runtime: "claude", conversation: "one", transcript }]]);
    },
    async work(slug, command) {
      const name = await box.ok("nbs-workers", ["spawn", slug, ".", command, "--runtime=shell"]);
      await box.run("nbs-workers", ["wait", name]);
      return name;
    },
    async digest(...args) {
      const [facts] = await box.json("nbs-team", ["digest", "--json", ...args], { env: { TZ: "UTC" } });
      const text = box.read(facts.path);
      return { ...facts, text, section: (title) => text.split(`\n## ${title}\n\n`)[1].split("\n## ")[0].trim() };
    },
  };
}

test("workers are told with their outcomes and reports, after what needs a human", async () => {
  const { box, work, digest } = setUp();
  const good = await work("good", "seq 101 160");
  const bad = await work("bad", "echo no network; exit 3");
  await box.ok("nbs-workers", ["dismiss", good]);
  const { workers, lifecycle, section } = await digest();
  expect(workers).toMatchObject([
    { name: bad, outcome: "failed", dismissed: false, report: expect.stringContaining("no network") },
    { name: good, outcome: "completed", dismissed: true, task: "seq 101 160" },
  ]);
  expect(lifecycle).toEqual([]);
  expect(section("Needs a human now")).toContain(`\`nbs-workers results ${bad}\``);
  expect(section("Workers")).toContain(`### ${good}\n\nOutcome: completed, then dismissed`);
  expect(section("Workers")).toMatch(/shows whole:\n\n {4}121\n[\s\d]* {4}160$/);

  const next = await digest();
  expect(next.workers).toEqual([]);
  expect(next.attention).toContainEqual(expect.objectContaining({ needs_human: true, text: `${bad} has failed` }));
});

test("deaths, restarts, approvals and tokens are those of the period", async () => {
  const { history, spend, digest } = setUp();
  const state = (name, more) => ({ type: "state", state: name, ...more });
  const approval = (id, outcome, reason) => ({
    type: "approval",
    approval: id,
    outcome,
    tool: "Bash",
    subject: `rm ${id}`,
    reason,
  });
  history("builder", [
    [0, state("starting")],
    [1, approval("old", "approved")],
    [1, approval("late", "requested")],
    [1, state("dead", { ending: "died", reason: "before the period" })],
    [2, state("starting")],
    [3, approval("late", "denied", "Keep it")],
    [4, state("dead", { ending: "died", reason: "it exited with code 1" })],
    [5, state("starting")],
    [5, { type: "notice", text: "Started fresh: its transcript is gone" }],
    [6, state("idle")],
    [7, state("dead", { ending: "stopped" })],
  ]);
  spend("tester", [1, 3, 4]);
  spend("critic", [5]);
  const { section, tokens, since } = await digest("--since=2024-03-01 03:00+01:00");
  expect(since).toBe(at(2));
  expect(section("Deaths and restarts").split("\n")).toEqual([
    "- 2024-03-01 02:00:00 builder was started again",
    "- 2024-03-01 04:00:00 builder died: it exited with code 1",
    "- 2024-03-01 05:00:00 builder was started again",
    "- 2024-03-01 05:00:00 builder got a fresh conversation: its transcript is gone",
    "- 2024-03-01 07:00:00 builder was stopped",
  ]);
  expect(section("Approvals")).toBe("- 2024-03-01 03:00:00 builder, Bash `rm late`: denied: Keep it");
  expect(tokens).toContainEqual({ handle: "tester", input: 2000, output: 40, cache_read: 6, cache_write: 0 });
  expect(section("Token use")).toMatch(/\| Total +\| 3,000 \| +60 \| +9 \| +0 \|$/);
});

test("each digest goes on where the last ended, and tells each decision once", async () => {
  const { box, decide, digest } = setUp();
  box.write(".nbs/digests/2020-01-01-notes.md", "# From an earlier implementation\n");
  box.write(".nbs/digests/ahead.md", '<!-- nbs-digest {"schema_version":1,"until":"2999-01-01T00:00:00Z"} -->\n');
  await decide("Use tabs");
  const log = ".nbs/scribe/live-log.md";
  // As after a burst of decisions, whose ids run ahead of the clock.
  box.write(log, box.read(log).replace(/### D-\d+/, `### D-${Math.floor(Date.now() / 1000) + 3000}`));
  const first = await digest();
  expect(first).toMatchObject({ since: null, decisions: [{ summary: "Use tabs", rationale: "It is simpler" }] });
  expect(first.section("Decisions")).toMatch(/ D-\d+ Use tabs \(decided; builder\)\n {2}- Why: It is simpler$/);
  await decide("Use spaces");
  expect(await digest()).toMatchObject({ since: first.until, decisions: [{ summary: "Use spaces" }] });
  expect((await digest()).section("Decisions")).toBe("None.");
  expect((await digest("--since=1d")).decisions).toHaveLength(2);
});

test("digests made at once each get a file", async () => {
  const { box } = setUp();
  const paths = await Promise.all([1, 2, 3, 4].map(() => box.ok("nbs-team", ["digest"])));
  expect(box.list(".nbs/digests").map((name) => box.path(`.nbs/digests/${name}`))).toEqual(paths.sort());
});

test("agents' text forges no heading and drives no terminal", async () => {
  const { box, history, decide, digest } = setUp();
  const forged = "x\n# Forged\r## Approvals\u2028===\n```\n<h2>Tag</h2> \x1b]0;title\x07\x9b2J\u202e ![a](b)";
  await decide("<h2>Tag</h2> ![a](b)", "<!-- hidden");
  history("builder", [
    [1, { type: "approval", approval: "a", outcome: "denied", tool: forged, subject: forged, reason: forged }],
    [2, { type: "state", state: "dead", ending: "died", reason: forged }],
  ]);
  const log = forged.replace("\r## ", "\r ## ");
  box.write(".nbs/workers/odd-0a0a.md", `## Task\n\n# Forged\n\n## Status\n\nState: <h2>\x1b[2J\n\n## Log\n\n${log}\n`);
  const { text } = await digest();
  const lines = text.split("\n").slice(1);
  const headings = ["# Team digest", ...HEADINGS.map((title) => `## ${title}`)].toSpliced(4, 0, "### odd-0a0a");
  expect(lines.filter((line) => /^ {0,3}(#|=|```|<)/.test(line))).toEqual(headings);
  expect(lines).toContain("    # Forged");
  expect(text).not.toMatch(/[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u202e]/);
  const prose = lines.filter((line) => !line.startsWith("    ")).join("\n");
  expect(prose.replace(/```` .* ````/, "")).not.toMatch(/(?<!\\)[<[]/);
});

test("a bad time, or a folder that is no project, writes nothing", async () => {
  const { box } = setUp();
  expect(await box.run("nbs-team", ["digest", "--since=8"])).toMatchObject({ code: 4, stdout: "" });
  expect(box.exists(".nbs/digests")).toBe(false);
  const bare = createSandbox();
  expect(await bare.run("nbs-team", ["digest"])).toMatchObject({ code: 2, stdout: "" });
  expect(bare.exists(".nbs")).toBe(false);
});
