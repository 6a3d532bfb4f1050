import { expect, test } from "vitest";
import { decisionsSince, findDecisions, recentDecisions } from "../src/index.ts";
import { entry, found, LOG, logText, project, query } from "./fixtures.ts";

function sample() {
  const box = project();
  const entries = [
    entry(10, "Use a.b", { by: "builder, tester", tags: "perf" }),
    entry(100, "Use axb", { by: "builder-2", tags: "perf-risk", status: "superseded" }),
    entry(101, "[SUPERSEDES D-10] Use 42 threads"),
    entry(102, "Say - **Status:** superseded and [SUPERSEDES D-101]"),
  ];
  box.write(LOG, logText(entries));
  return box;
}

test.each([
  [["a.b"], [10]],
  [
    ["--regex", "a.b$|[[:digit:]]{2} threads"],
    [10, 100, 101],
  ],
  [["--id=D-10"], [10]],
  [["--by=builder"], [10, 101, 102]],
  [["--by=@Tester"], [10]],
  [["--tag=perf"], [10]],
  [["--last=2"], [101, 102]],
  [["--superseded"], [10, 100]],
])("%j finds %j", async (args, ids) => {
  expect(await found(sample(), ...args)).toEqual(ids);
});

test.each([
  [["use a"], 1, "No decisions found"],
  [["--id=D-1"], 1, "Decision not found: D-1\n"],
  [["--regex", "(a"], 4, "invalid regex"],
  [["--last=0"], 4, "Invalid --last"],
  [["a", "--count"], 4, "only one"],
  [["--count", "--verbose"], 4, "Unknown option: --verbose"],
  [[], 4, "Nothing to look for"],
  [["--chat=other", "--count"], 4, "Decision log not found"],
])("%j exits %i", async (args, code, message) => {
  expect(await query(sample(), ...args)).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(message) });
});

test("entries are whole, as text and as JSON", async () => {
  const box = sample();
  expect((await query(box, "Use")).stdout.match(/Rationale:\*\* because\n/g)).toHaveLength(3);
  expect((await query(box, "--superseded")).stdout).toContain("- **Superseded by:** D-101 Use 42 threads\n");
  expect(await box.json("nbs-scribe-query", ["--chat=dev", "--id=D-10", "--json"])).toEqual([
    {
      id: "D-10",
      time: "1970-01-01T00:00:10Z",
      summary: "Use a.b",
      chat_ref: "",
      participants: ["builder", "tester"],
      artefacts: "",
      risk_tags: ["perf"],
      status: "decided",
      rationale: "because",
      supersedes: [],
      superseded_by: ["D-101"],
      text: entry(10, "Use a.b", { by: "builder, tester", tags: "perf" }).slice("\n---\n\n".length, -1),
      file: box.path(LOG),
    },
  ]);
});

test("archives of both forms and linked files are read once, newest first, and no other chat's", async () => {
  const box = project();
  const link = (path) => `Previous log: ${box.path(path)}\n`;
  const moved = "dev-log-archive-20260101-090000.md";
  box.write(LOG, logText([7, 8], link(`copy/${moved}`)));
  box.write(`copy/${moved}`, logText([99]));
  box.write(".nbs/scribe/dev-log-20260101-080000-archive.md", logText([5, 6]));
  box.write(`.nbs/scribe/archive/${moved}`, logText([3, 4], link("old notes.md")));
  box.write("old notes.md", logText([1, 2], link(LOG) + link("old notes.md")));
  box.write(".nbs/scribe/dev-log-2-log-20260101-000000-archive.md", logText([98]));
  box.write(".nbs/scribe/archive/my-dev-log-archive-20260101-000000.md", logText([97]));

  const { stdout, stderr } = await query(box, "Choice");
  expect([stdout.match(/^\[.*\]$|D-\d+/gm).join(" "), stderr]).toEqual([
    `[dev-log.md] D-7 D-8 [dev-log-20260101-080000-archive.md] D-5 D-6 [${moved}] D-3 D-4 [old notes.md] D-1 D-2`,
    "",
  ]);
  const ids = (decisions) => decisions.map(({ id }) => id).join(" ");
  expect(ids(recentDecisions(box.path(LOG), 3))).toBe("D-6 D-7 D-8");
  expect(ids(decisionsSince(box.path(LOG), new Date(4500)))).toBe("D-4 D-5 D-6 D-7 D-8");
  expect(ids(await findDecisions(box.path(LOG), { kind: "id", value: "D-1" }))).toBe("D-1");
});

test("live-log.md is searched too, but once", async () => {
  const box = project();
  box.write(LOG, logText([1, 3]));
  box.write(".nbs/scribe/live-log.md", logText([2]));
  expect(await found(box, "--last=2")).toEqual([2, 3]);
  expect((await query(box, "--count")).stdout).toBe("3\n");
  expect((await query(box, "--chat=live", "--count")).stdout).toBe("1\n");
});
