import { createSandbox } from "@nbs/testkit";
import { expect, test } from "vitest";
import { removeAgent, tokenUse } from "../src/index.ts";
import { RealAgent, RUNTIMES } from "./real-agent.ts";

const SUBAGENT = {
  claude: `Agent${JSON.stringify({ description: "Greet", prompt: "Say hello.", subagent_type: "general-purpose" })}`,
  gemini: `tool:invoke_agent ${JSON.stringify({ agent_name: "generalist", prompt: "Say hello." })}`,
};

// The scripted model charges one token in and one out for each reply.
test.each(RUNTIMES)(
  "%s: every reply is counted, also once the agent is gone",
  { timeout: 600_000 },
  async (runtime) => {
    const agent = await new RealAgent(runtime).equip(createSandbox());
    const { box, model } = agent;
    const id = { root: box.path("."), handle: agent.handle };
    // A side request, such as for a title, offers no tools.
    const replies = () =>
      model.requests.filter(({ path, body }) => body.tools?.length > 0 && !/count/i.test(path)).length;
    await box.ok("git", ["init", "--quiet"]);
    await agent.start();
    expect(await tokenUse(id)).toBeUndefined();

    await agent.tell(`RUN<<${SUBAGENT[runtime] ?? "true"}>> HOLD<<last>>`);
    await agent.held("last");
    model.release("last");
    await agent.rests();
    const counted = await agent.until(async () => {
      const use = await tokenUse(id);
      return use?.output === replies() && use.output >= (runtime in SUBAGENT ? 3 : 2) && use;
    });
    expect(counted).toEqual({ input: counted.output, output: counted.output, cache_read: 0, cache_write: 0 });

    await agent.ok("stop");
    await removeAgent(id);
    // A subagent's report may have begun one more turn.
    const { output } = await tokenUse(id);
    expect(output).toBeGreaterThanOrEqual(counted.output);
    expect(output).toBeLessThanOrEqual(replies());
    expect(await tokenUse(id, new Date(Date.now() + 60_000))).toBeUndefined();
  },
);
