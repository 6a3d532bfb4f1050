import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { CHAT, RealAgent } from "./real-agent.ts";

test("Claude Code, Codex and Gemini CLI pass a task round through the chat", { timeout: 600_000 }, async () => {
  const box = createSandbox("project", { ordinaryUser: true });
  const team = [
    new RealAgent("claude", "planner"),
    new RealAgent("codex", "builder"),
    new RealAgent("gemini", "tester"),
  ];
  for (const agent of team) await (await agent.equip(box)).start();
  box.write(
    "pass-on.sh",
    `echo "$NBS_HANDLE" >> trail
    [ $# -gt 0 ] || exit 0
    next=$1; shift
    nbs-chat send ${CHAT} "$NBS_HANDLE" "@$next your turn, says $NBS_HANDLE. RUN<<sh pass-on.sh $*>>"\n`,
  );

  await box.ok("nbs-chat", ["send", CHAT, "human", "@planner RUN<<sh pass-on.sh builder tester planner>>"]);
  for (const [at, agent] of [...team, team[0]].entries()) {
    await agent.until(() => box.exists("trail") && box.read("trail").split("\n").length > at + 1);
  }
  for (const agent of team) await agent.rests();

  expect(box.read("trail")).toBe("planner\nbuilder\ntester\nplanner\n");
  expect(await Promise.all(team.map((agent) => agent.receipts()))).toEqual([[0, 3], [1], [2]]);
  const heardThrough = (path, text) =>
    team[0].model.requests.some((request) => path.test(request.path) && JSON.stringify(request.body).includes(text));
  expect([
    heardThrough(/responses/, "your turn, says planner"),
    heardThrough(/GenerateContent/, "your turn, says builder"),
    heardThrough(/messages/, "your turn, says tester"),
  ]).toEqual([true, true, true]);
});
