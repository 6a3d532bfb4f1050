// The checks of the team's fault run can fail: each is shown a planted fault.
import { createSandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { showBatch, showMessage } from "../../packages/nbs-agent/src/delivery/wording.ts";
import { Hearing } from "../torture/hearing.ts";
import { runningTwice, teamProcesses } from "../torture/team-processes.ts";
import { Trial } from "../torture/trial.ts";

const SAID = { id: 7, to: "builder", text: "@builder Number 1." };
const given = (code, isRepeat = false, text = SAID.text) =>
  showBatch(code, [showMessage("/nowhere", code, { id: SAID.id, handle: "owner", text }, isRepeat)]);
const request = (texts, agent = "builder", tools = [{ name: "Bash" }]) => ({
  body: { system: `Your NBS handle is '${agent}'.`, tools, messages: texts.map((content) => ({ content })) },
});

test.for([
  ["one hand-over in two requests", [request([given("a")]), request([given("a"), "more"])], [], 0],
  ["a marked repeat", [request([given("a")]), request([given("b", true)])], [], 1],
  ["a repeat without a mark", [request([given("a")]), request([given("b")])], ["doubled"], 0],
  ["one hand-over twice in a request", [request([given("a"), given("a")])], ["doubled"], 0],
  ["silence", [request(["nothing"])], ["lost"], 0],
  ["a request on the side", [request([given("a")], "builder", [])], ["lost"], 0],
  ["another agent's request", [request([given("a")], "tester")], ["lost", "other"], 0],
  ["a cut text", [request([given("a", false, "@builder Num")])], ["torn"], 0],
])("the hearing judges %s", ([, requests, kinds, repeats]) => {
  const [hearing, trial] = [new Hearing(), new Trial("small", 1)];
  for (const one of requests) hearing.add(one);
  hearing.close(trial, [SAID]);
  expect(trial.problems.map((problem) => problem.split(":")[0])).toEqual(kinds);
  expect(trial.notes.get("marked repeats")).toBe(repeats);
});

test("two launches of one handle are found, and only while both run", async () => {
  const box = createSandbox();
  const script = box.write("nbs-sidecar.js", "console.log('up'); process.stdin.resume();");
  const launch = (handle, session) =>
    box.start("node", [script, `--handle=${handle}`], { env: { NBS_HOOK: JSON.stringify({ handle, session }) } });
  const sidecars = [launch("builder", "one"), launch("builder", "two"), launch("tester", "three")];
  await until(() => sidecars.every((sidecar) => sidecar.stdout() !== ""));
  const table = teamProcesses(box);
  expect(runningTwice(table)).toEqual(["builder runs in the sessions one and two"]);
  sidecars[0].child.kill();
  await sidecars[0].done;
  expect(runningTwice(table)).toEqual([]);
});
