import { until } from "@nbs/testkit";
import { expect, test, vi } from "vitest";
import { call, createTeam, gate, PATIENT } from "./claude-team.ts";

vi.setConfig(PATIENT);

test("with permissions skipped, a question or a plan blocks the agent, and is no approval", async () => {
  const { box, started, approvals, hears } = await createTeam();
  const builder = await started("builder");
  const options = ["Red", "Blue"].map((label) => ({ label, description: label }));
  await builder.deliver(
    call("AskUserQuestion", { questions: [{ question: "Which?", header: "Colour", multiSelect: false, options }] }),
  );
  const human = await builder.attach(/❯ 1\. Red/);
  await until(async () => (await builder.status()).reason === "Claude Code asks a question");
  expect(await approvals()).toEqual([]);
  await builder.sendInVain("take the second");
  await human.pressInDialog("\r", /Scripted reply/);
  await hears("take the second");

  await builder.deliver(call("EnterPlanMode", {}) + call("ExitPlanMode", {}));
  await until(async () => (await builder.status()).reason === "Claude Code asks you to approve its plan");
  expect([await approvals(), box.list(".nbs/approvals")]).toEqual([[], []]);
});

test("a subagent's request outlasts the turn that started it, and the subagent is given no messages", async () => {
  const { box, model, started, approvals, turns, hears, reached, open } = await createTeam();
  const builder = await started("builder", "--mode=ask");
  const prompt = `You are the subagent. RUN<<${gate("subagent")}>>`;
  await builder.deliver(
    call("Agent", { description: "Wait", prompt, subagent_type: "general-purpose", run_in_background: true }) +
      "HOLD<<parent>>",
  );
  await model.held("parent");
  const request = await until(async () => (await approvals())[0]);
  expect(request).toMatchObject({ handle: "builder", tool: "Bash", input: { command: gate("subagent") } });
  model.release("parent");
  await until(async () => (await builder.screen()).includes("Waiting for 1 background agent"));
  expect(await builder.status()).toMatchObject({ state: "blocked" });
  await box.ok("nbs-agent", ["approve", request.id]);
  await reached("subagent");

  // The agent itself is free while its subagent works.
  await builder.becomes("idle");
  await builder.deliver("HOLD<<busy>>");
  await model.held("busy");
  await builder.send("for the agent alone");
  open("subagent");
  await until(() => turns().some((turn) => turn.includes("tool_result") && !turn.includes("[NBS ")));
  expect([model.heard("for the agent alone"), (await builder.status()).state]).toEqual([false, "working"]);
  model.release("busy");
  await hears("for the agent alone");
});
