import { appendFileSync } from "node:fs";
import { signalProcess } from "@nbs/core";
import { createSandbox, until } from "@nbs/testkit";
import { describe, expect, test } from "vitest";
import { geminiHooks } from "../src/runtimes/gemini-hooks.ts";
import { resumeNote, settle } from "../src/runtimes/gemini-resume.ts";
import { sharedAgent, textsIn } from "./real-agent.ts";

// Its first step in loading a conversation is to delete the empty one that it started with.
const SLOW_DISK = `
const { promises } = require("node:fs");
const { unlink } = promises;
promises.unlink = async (path) => {
  if (String(path).includes("/chats/session-")) await new Promise((done) => setTimeout(done, 4000));
  return unlink(path);
};`;

describe("Gemini CLI keeps its conversation", { timeout: 900_000 }, () => {
  const agent = sharedAgent("gemini", "yolo");
  const record = () => JSON.parse(agent.box.read(".nbs/sessions/builder.json"));

  async function resumeAfterPowerCut() {
    const { box, model } = agent;
    for (const found of box.processes()) signalProcess(found, "SIGSTOP");
    await until(() => box.processes().filter((found) => signalProcess(found, "SIGKILL")).length === 0);
    model.requests.length = 0;
    const { code, stdout, stderr } = await box.run("nbs-workers", ["continue", "builder", "--timeout=300"]);
    expect(code, stderr).toBe(0);
    return stdout + stderr;
  }

  test("when another agent starts in its folder before its first prompt", async () => {
    await agent.box.ok("nbs-agent", ["start", "tester", "--runtime=gemini", "--timeout=300"]);
    // A message with a receipt is not handed over again, so only the conversation can bring it back.
    await agent.tell("Remember secret-42");
    await agent.rests();
    expect(await resumeAfterPowerCut()).not.toContain("fresh");
  });

  test("when its first prompt is ready before the conversation is loaded", async () => {
    await agent.tell("RUN<<test -e begun || { touch begun; sleep 900; }>>");
    await agent.until(() => agent.box.exists("begun"));
    const { transcript } = record();
    agent.box.env.NODE_OPTIONS = `--require ${JSON.stringify(agent.box.write("slow-disk.cjs", SLOW_DISK))}`;
    expect(await resumeAfterPowerCut()).not.toContain("fresh");
    const request = await agent.until(() =>
      agent.model.requests
        .filter(({ body }) => body.tools?.length > 0)
        .map(({ body }) => textsIn(body.contents).join("\n"))
        .find((text) => text.includes("in the middle of a turn")),
    );
    expect(request).toMatch(/secret-42.*touch begun.*in the middle of a turn/s);
    await agent.reaches("idle");
    expect(record().transcript).toBe(transcript);
  });

  test("when it dies again before any prompt", async () => {
    const { session_id, transcript } = record();
    await resumeAfterPowerCut();
    expect(await resumeAfterPowerCut()).not.toContain("fresh");
    expect(record()).toMatchObject({ session_id, transcript });
  });
});

describe("a prompt on the stand-in", () => {
  const id = "0123abcd-0000";
  const line = (record) => `${JSON.stringify(record)}\n`;
  const HEADING = line({ sessionId: id, projectHash: "hash" });
  const PROMPT = line({ id: "u", type: "user", content: [{ text: "go" }] });
  const LOADED = line({ $set: { sessionId: id } });

  function setUp() {
    const box = createSandbox();
    const real = box.write("tmp/project/chats/session-1-0123abcd.jsonl", `${HEADING}${PROMPT}${LOADED}{"torn`);
    const standIn = box.write("tmp/project/chats/session-2-0123abcd.jsonl", HEADING);
    box.write("tmp/stray-file", "");
    const raw = { hook_event_name: "BeforeAgent", session_id: id, transcript_path: standIn };
    return { box, real, standIn, raw, note: resumeNote(box.path("tmp"), id) };
  }

  test("goes on once this launch has loaded the conversation, even after half a line", async () => {
    const { real, raw, note } = setUp();
    const settled = settle(raw, note);
    appendFileSync(real, LOADED);
    expect(await settled).toEqual({ raw: { ...raw, transcript_path: real } });
  });

  test("is reported, once, if the conversation is never loaded", async () => {
    const { real, standIn, raw, note } = setUp();
    appendFileSync(real, line({ $set: { summary: "By another agent" } }));
    expect(await settle(raw, note, 1)).toEqual({ raw, lost: `gemini did not load its conversation ${id}` });
    appendFileSync(standIn, PROMPT);
    expect(await settle(raw, note, 1)).toEqual({ raw });
  });

  test("is not one of a conversation begun with /clear", async () => {
    const { raw, note } = setUp();
    const cleared = { ...raw, session_id: "another" };
    expect(await settle(cleared, note, 1)).toEqual({ raw: cleared });
  });

  test("leaves nothing to resume if the file was deleted under it", () => {
    const { box, real } = setUp();
    expect([real, box.write("rest.jsonl", PROMPT)].map((path) => geminiHooks.mayResume(id, path))).toEqual([
      true,
      false,
    ]);
  });
});
