import { rmSync } from "node:fs";
import { join } from "node:path";
import { signalProcess } from "@nbs/core";
import { until } from "@nbs/testkit";
import { describe, expect, test } from "vitest";
import { CHAT, RUNTIMES, sharedAgent, textsIn } from "./real-agent.ts";

describe.each(RUNTIMES)("%s, started again", { timeout: 900_000 }, (runtime) => {
  const agent = sharedAgent(runtime, "yolo");
  const record = () => JSON.parse(agent.box.read(".nbs/sessions/builder.json"));
  const say = (text) => agent.box.ok("nbs-chat", ["send", CHAT, "human", text]);

  /** Stops them all first, so that none sees another die. */
  async function powerCut() {
    for (const found of agent.box.processes()) signalProcess(found, "SIGSTOP");
    await until(() => agent.box.processes().filter((found) => signalProcess(found, "SIGKILL")).length === 0);
    agent.model.requests.length = 0;
  }

  async function resume() {
    const result = await agent.box.run("nbs-workers", ["continue", "builder", "--timeout=300"]);
    await agent.explained((async () => expect(result).toMatchObject({ code: 0 }))());
    expect(result.stderr).not.toMatch(/blocked|not ready/);
    return result.stdout + result.stderr;
  }

  /** The first request of a turn that holds the text. */
  async function requestWith(text) {
    const turns = () => agent.model.requests.filter(({ body }) => body.tools?.length > 0);
    const texts = () => turns().map(({ body }) => textsIn(body).join("\n"));
    return agent.until(() => texts().find((request) => request.includes(text)));
  }

  test("one that was never prompted has lost nothing, and says nothing of it", async () => {
    await powerCut();
    expect(await resume()).not.toMatch(/fresh|--continue/);
    expect((await agent.history()).filter(({ type }) => type === "notice")).toEqual([]);
  });

  test("it gets its conversation, then what was sent while it was dead", async () => {
    // The output is in no chat message, so only the conversation can bring it back.
    await agent.tell("RUN<<echo secret-$((6 * 7))>>");
    await agent.heard("secret-42");
    await agent.rests();
    const { session_id, transcript } = record();
    // Some write their record a moment after the turn.
    if (runtime !== "opencode") await agent.until(() => agent.box.read(transcript).includes("secret-42"));
    await powerCut();
    await say("@builder sent in the dark");
    expect(await resume()).toContain(`--continue=${session_id}`);
    const request = await requestWith("sent in the dark");
    expect(request).toMatch(/secret-42.*sent in the dark/s);
    expect(request).not.toContain("in the middle of a turn");
    await agent.rests();
    expect(record().session_id).toBe(session_id);
  });

  test("killed in a turn, it is told to go on, and has the turns of both earlier launches", async () => {
    // A CLI that had not yet recorded the call makes it again.
    await agent.tell("RUN<<test -e begun || { touch begun; sleep 900; }>>");
    await agent.until(() => agent.box.exists("begun"));
    await powerCut();
    expect(await resume()).not.toContain("fresh");
    expect(await requestWith("in the middle of a turn")).toMatch(
      /secret-42.*sent in the dark.*in the middle of a turn/s,
    );
    await agent.reaches("idle");
  });

  test("with its record ruined, it starts fresh with the recent chat and its messages, and says so", async () => {
    await powerCut();
    if (runtime === "opencode") rmSync(join(agent.box.home, ".local/share/opencode"), { recursive: true });
    else agent.box.write(record().transcript, '\0\0{"type":');
    await say("@builder after the loss");
    expect(await resume()).toContain(`Started fresh: ${runtime} `);
    const request = await requestWith("after the loss");
    expect(request).toMatch(/Before you joined.*sent in the dark/s);
    expect(request).not.toContain("secret-42");
    expect((await agent.history()).filter(({ text }) => text?.startsWith("Started fresh"))).toHaveLength(1);
  });
});
