import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { firstAct } from "../src/hook/tool-acts.ts";
import { searchedBeforeWriting } from "../src/index.ts";
import { RealAgent, RUNTIMES } from "./real-agent.ts";

test.each([
  ["grep -rn sum . > found; echo x > a.js", "search"],
  ["cd src && LC_ALL=C /usr/bin/rg 'a > b'", "search"],
  ["git -C app --no-pager grep sum", "search"],
  ["ls | xargs -n 1 grep sum", "search"],
  ["for f in $(find . -name '*.js'); do cat $f; done", "search"],
  ["bash -lc 'rg sum'", "search"],
  ["echo x>a.js; grep x a.js", "write"],
  ["cat <<'END' > a.js\ngrep x\nEND\ngrep x a.js", "write"],
  ["echo 'grep x' | tee -a a.js", "write"],
  ["sed -E -i.bak s/a/b/ a.js", "write"],
  ["cp /tmp/a a.js", "write"],
  ["echo x >> /p/.nbs/worktrees/story/a.js", "write"],
  ["npm test 2>&1 | grep fail", undefined],
  ["npm test > /tmp/log 2>/dev/null; echo no >&2", undefined],
  ['echo "a > b; grep c" # > d', undefined],
  ["sed -n 1,9p a.js; echo x >> .nbs/workers/a.md", undefined],
  ["nbs-workers finish a completed - <<END\nfind a > b\nEND", undefined],
])("the command %j is a %s", (command, act) => {
  expect(firstAct([{ tool: "Bash", input: { command } }])).toBe(act);
});

test.each([
  [["Read", "TodoWrite", "Grep", "Edit"], "search"],
  [["Write", "Glob"], "write"],
  [["apply_patch"], "write"],
  [["read_file", "grep_search", "replace"], "search"],
  [["write_file"], "write"],
  [["WebSearch", "read"], undefined],
])("of the tools %j, the first that counts is a %s", (tools, act) => {
  expect(firstAct(tools.map((tool) => ({ tool, input: {} })))).toBe(act);
});

// A search that finds nothing exits 1, and counts all the same.
const CASES = [
  ...RUNTIMES.map((runtime) => [runtime, true, "RUN<<grep -r absent .git/refs>> RUN<<echo x | tee a>>"]),
  ["claude", false, "RUN<<echo x | tee a>> RUN<<find . -name a>>"],
];

test.each(CASES)(
  "%s: having searched first is %s, also once the agent is gone",
  { timeout: 600_000 },
  async (runtime, expected, steps) => {
    const box = createSandbox("project", { ordinaryUser: true });
    const agent = await new RealAgent(runtime).equip(box);
    const id = { root: box.dir, handle: agent.handle };
    await box.ok("git", ["init", "--quiet"]);
    await agent.start();
    expect(searchedBeforeWriting(id)).toBeUndefined();
    await agent.tell(`${steps} HOLD<<end>>`);
    await agent.held("end");
    await agent.ok("stop");
    await agent.ok("remove");
    expect(searchedBeforeWriting(id)).toBe(expected);
    expect((await agent.history()).filter(({ type }) => type === "first-act")).toHaveLength(1);
  },
);
