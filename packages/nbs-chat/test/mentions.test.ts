import { symlinkSync } from "node:fs";
import { SEEDED } from "@nbs/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { defuseMentions, findMentions } from "../src/index.ts";
import { chatBox } from "./chat.ts";

function projectWithAgents() {
  const chat = chatBox([], ".nbs/chat/dev.chat");
  chat.box.write(".nbs/project-id", "abcd\n");
  chat.box.write(".nbs/project.json", '{"schema_version": 1, "chat": "dev"}');
  for (const handle of ["builder", "tester"]) chat.box.write(`.nbs/sessions/${handle}.json`, "{}");
  return chat;
}

test("a mention with one letter wrong is sent, and the sender is told the nearest handle", async () => {
  const { run, texts } = projectWithAgents();
  expect(await run("send", "human", "@testor! and @Builder, look")).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^Warning: .*@testor. Did you mean @tester\?\nWarning: .*mean @builder\?\n$/),
  });
  expect(await texts("read")).toEqual(["@testor! and @Builder, look"]);
});

test("agents, members, the team and words that are like no handle get no warning", async () => {
  const { run, ok } = projectWithAgents();
  await ok("send", "testers", "hello");
  expect(await run("send", "human", "@tester @testers @team @param me@testor.example")).toMatchObject({ stderr: "" });
});

test("mentioning an agent in another chat names the one that it hears", async () => {
  const { box, path } = projectWithAgents();
  const send = (file, text) => box.run("nbs-chat", ["send", file, "human", text]);
  for (const other of [".nbs/chat/side.chat", "../outside.chat"]) {
    await box.ok("nbs-chat", ["create", other]);
    const stderr = `Warning: @tester will not be given this message: agents hear only the project's chat. Send it to ${path}.\n`;
    expect(await send(other, "@tester @somebody")).toMatchObject({ code: 0, stderr });
    expect((await send(other, "@somebody")).stderr).toBe("");
  }
  symlinkSync(path, box.path("link.chat"));
  expect((await send("link.chat", "@tester")).stderr).toBe("");
});

test("a project file that cannot be read does not fail the send", async () => {
  const { box, run } = projectWithAgents();
  box.write(".nbs/project.json", '{"schema_version": 99}');
  expect(await run("send", "human", "@tester")).toMatchObject({ code: 0, stderr: "" });
});

test("defused text mentions nobody, and only its signs change", () => {
  const check = (text) => {
    expect(findMentions(defuseMentions(text)).size).toBe(0);
    expect(defuseMentions(text).replaceAll("\uff20", "@")).toBe(text);
  };
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(..."@@a- .!?\\\n") }), check), SEEDED);
  expect(defuseMentions("me@example.com")).toBe("me@example.com");
});
