import { createSandbox, withOpenCode } from "@nbs/testkit";
import { expect, test, vi } from "vitest";

// On a loaded machine OpenCode takes minutes to start and run its first turn.
vi.setConfig({ testTimeout: 900_000 });
const until = (check) => vi.waitUntil(check, { timeout: 400_000, interval: 200 });

const START = ["start", "builder", "--runtime=opencode", "--timeout=400"];
const isTurn = ({ body }) => body.tools?.length > 0;
const agentOf = async (box) => (await box.json("nbs-agent", ["list", "--json"]))[0];

test("the user's settings stay in force in ask mode, and a subagent's request goes to a human", async () => {
  const box = createSandbox();
  const model = await withOpenCode(box);
  // The scripted model can only run commands, so it is the user's own plugin that gives a subagent work.
  const plugin = box.write(
    "mine.mjs",
    `export const Mine = async () => ({
      "chat.message": async (_, { parts }) => {
        if (!parts[0].text.includes("delegate")) return;
        const prompt = "RUN<<rm keep>> RUN<<touch made>>";
        parts.push({ ...parts[0], id: parts[0].id + "s", type: "subtask", agent: "general", description: "job", prompt });
      },
    });`,
  );
  box.env.OPENCODE_CONFIG_CONTENT = JSON.stringify({ plugin: [plugin] });
  box.write("opencode.json", JSON.stringify({ permission: { "*": "allow", bash: { "rm *": "deny" } } }));
  box.write("keep", "");
  await box.ok("nbs-agent", [...START, "--mode=ask", "--prompt=delegate"]);
  await until(() => box.list(".nbs/approvals").some((name) => /^\w+\.json$/.test(name)));
  const [request] = await box.json("nbs-agent", ["approvals", "--json"]);
  expect(request).toMatchObject({ tool: "bash", input: { command: "touch made" } });

  await box.ok("nbs-agent", ["send", "builder", "for the agent itself"]);
  await box.ok("nbs-agent", ["approve", request.id]);
  await until(() => model.heard("for the agent itself"));
  expect([box.exists("made"), box.exists("keep")]).toEqual([true, true]);
  const conversations = model.requests.filter(isTurn).map(({ body }) => JSON.stringify(body.messages));
  const subagents = conversations.filter((text) => !text.includes("delegate"));
  expect(subagents.map((text) => text.includes("for the agent itself"))).toEqual([false, false, false]);
});

test("an OpenCode that the agent runs is not the agent", async () => {
  const box = createSandbox();
  const model = await withOpenCode(box);
  box.env.OPENCODE_EXPERIMENTAL_BASH_DEFAULT_TIMEOUT_MS = "900000";
  box.write("inner.sh", "opencode run 'inner HOLD<''<inner>>' < /dev/null\n");
  await box.ok("nbs-agent", [...START, "--model=anthropic/claude-haiku-4-5", "--prompt=RUN<<sh inner.sh>>"]);
  await until(() => model.requests.filter(isTurn).length === 2);
  await box.ok("nbs-agent", ["send", "builder", "for the outer one"]);
  expect(await agentOf(box)).toMatchObject({ state: "working", queued: 1 });
  model.release("inner");
  await until(() => model.heard("for the outer one"));

  const turns = model.requests.filter(isTurn).map(({ body }) => ({
    model: body.model,
    hasSystemPrompt: JSON.stringify(body.system).includes("builder"),
    hasMessage: JSON.stringify(body.messages).includes("for the outer one"),
  }));
  expect(turns).toEqual([
    { model: "claude-haiku-4-5", hasSystemPrompt: true, hasMessage: false },
    { model: "claude-sonnet-4-5", hasSystemPrompt: false, hasMessage: false },
    { model: "claude-haiku-4-5", hasSystemPrompt: true, hasMessage: true },
  ]);
});
