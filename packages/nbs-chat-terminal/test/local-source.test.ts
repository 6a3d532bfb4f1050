import { rmSync } from "node:fs";
import { until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";
import { localSource } from "../src/index.ts";
import { CHAT, collect, localTeam, withoutRechecks } from "./local-team.ts";

test("file events alone bring messages, new agents, screens, a pause and a death", async () => {
  withoutRechecks();
  const { box, source, send, follow, shellAgent, session } = await localTeam();
  const { team, member, texts } = await follow();
  expect(team()).toMatchObject({ project: "a project", chat: "live", paused: false, members: [] });
  await box.ok("nbs-chat", ["send", CHAT, "guest", "one"]);
  const { id } = await source.send("two", "key");
  expect((await source.send("two", "key")).id).toBe(id);
  await send("three");
  await until(() => texts().includes("three"));
  expect(texts()).toEqual(["one", "two", "three"]);

  await shellAgent("builder", "echo first; read -r word; echo got $word; sleep 600");
  await until(() => member("builder")?.alive);
  const screens = collect((signal) => source.screen("builder", signal));
  await until(() => screens.at(-1)?.includes("first"));
  await box.ok("nbs-ts", ["send", session("builder"), "more"]);
  await until(() => screens.at(-1).includes("got more"));

  await source.act({ kind: "pause" });
  await until(() => team().paused);
  await source.act({ kind: "resume" });
  await until(() => !team().paused);

  process.kill(Number(box.read(`${box.home}/.nbs-ts/sessions/${session("builder")}/pid`)), "SIGKILL");
  await until(() => !member("builder").alive);
  expect(member("builder")).toMatchObject({ kind: "agent", runtime: "shell", state: "dead" });
  await expect(source.attach("builder")).rejects.toThrow("builder is not running");
  await expect(source.attach("bilder")).rejects.toThrow("Did you mean 'builder'?");

  await shellAgent("builder", "echo second life; sleep 600");
  await until(() => screens.at(-1).includes("second life") && member("builder").alive);
  process.kill(Number(box.read(`${box.home}/.nbs-ts/sessions/${session("builder")}/daemon_pid`)), "SIGKILL");
  await until(() => !member("builder").alive);
});

test("it goes on when the project is set up anew, wiped, or given another chat", async () => {
  withoutRechecks();
  const { box, source, send, follow } = await localTeam();
  const { news, team, texts, identity } = await follow();
  await box.ok("nbs-chat-init", ["--name=live", "--force"]);
  await send("anew");
  await until(() => texts().includes("anew"));
  expect(news.findLast(({ kind }) => kind === "messages").identity).not.toBe(identity);

  rmSync(box.path(".nbs"), { recursive: true, maxRetries: 5 });
  await until(() => team().chat === null);
  await box.ok("nbs-chat-init", ["--name=live", "--force"]);
  await send("wiped");
  await until(() => texts().includes("wiped"));

  await box.ok("nbs-chat-init", ["--name=other", "--force"]);
  await until(() => team().chat === "other");
  await send("moved");
  await until(() => texts().includes("moved"));
  expect(source.title).toBe("other");
  expect(await box.ok("nbs-chat", ["read", ".nbs/chat/other.chat"])).toContain("owner: moved");
});

test("a team that cannot be read is trouble until it is mended, and messages still come", async () => {
  const { box, send, follow } = await localTeam();
  const { news, texts } = await follow();
  const trouble = () => news.findLast(({ kind }) => kind === "trouble");
  box.write(".nbs/team/deaths.json", '{"schema_version":99}');
  await until(() => trouble()?.text?.includes("deaths.json"));
  await send("still here");
  await until(() => texts().includes("still here"));
  rmSync(box.path(".nbs/team/deaths.json"));
  await until(() => trouble().text === undefined);
});

test("a send warns of each mention that will not be heard", async () => {
  const { box, send, shellAgent } = await localTeam();
  const warnings = async (text) => (await send(text)).warnings;
  expect(await warnings("hello")).toEqual([expect.stringMatching(/no lead.*nbs-team start/)]);
  expect(await warnings("@team hello")).toEqual([expect.stringContaining("No agent is running")]);
  await shellAgent("builder");
  expect(await warnings("hello")).toEqual([expect.stringMatching(/no lead.*nbs-team start/)]);
  await box.ok("nbs-chat", ["send", CHAT, "guest", "hi"]);
  expect(await warnings("@bilder @zzzzzz")).toEqual([
    "Nobody is called @bilder. Did you mean @builder?",
    "Nobody is called @zzzzzz.",
  ]);
  expect(await warnings("@builder hi")).toEqual([expect.stringContaining("must read the chat itself")]);
  expect(await warnings("@guest @team: `@code`, @types/node, me@example.com")).toEqual([]);
  await expect(send(" \n")).rejects.toThrow("empty");

  await box.ok("nbs-chat", ["create", "side.chat"]);
  const side = localSource({ root: box.dir, chat: box.path("side.chat"), handle: "owner" });
  expect((await side.send("@builder hi", "a")).warnings).toEqual([expect.stringContaining("only the project's chat")]);
  const { identity, messages } = await side.page({ limit: 1 });
  expect(await side.receipts(identity, messages)).toEqual([{ id: 0, queued: [], delivered: [] }]);
});

test("a chat in no project has an empty team", async () => {
  const { box } = await localTeam();
  const chat = `${box.scratch}/alone.chat`;
  await box.ok("nbs-chat", ["create", chat]);
  const source = localSource({ root: undefined, chat, handle: "owner" });
  const { identity } = await source.page({ limit: 1 });
  const news = collect((signal) => source.follow({ identity, afterId: -1 }, signal));
  expect(await source.send("@nobody hi", "a")).toEqual({ id: 0, warnings: [] });
  await until(() => news.length === 2);
  expect(news).toMatchObject([
    { team: { members: [] } },
    { messages: [{ handle: "owner", time: expect.stringMatching(/Z$/) }] },
  ]);
  await expect(source.act({ kind: "pause" })).rejects.toThrow("nbs-chat-init");
});

test("receipts and approvals follow a real lead, which is not credited with what came before it", async () => {
  withoutRechecks();
  const { box, source, send, follow } = await localTeam(withClaude);
  const { team, member, identity } = await follow();
  const receipt = async ({ id }) =>
    (await source.receipts(identity, (await source.page({ limit: 1, beforeId: id + 1 })).messages))[0];
  const isDelivered = async (sent) => (await receipt(sent)).delivered.includes("claude");
  const nobody = { queued: [], delivered: [] };
  const spoken = await send("@claude answered long ago");
  await box.ok("nbs-chat", ["send", CHAT, "claude", "an earlier holder of the handle"]);
  const [early, named] = [await send("@team too early"), await send("@claude when you are here")];
  await box.ok("nbs-agent", ["start", "claude", "--mode=ask"]);
  await until(() => isDelivered(named));
  expect([await receipt(spoken), await receipt(early), await receipt(await send("@owner a note"))]).toMatchObject([
    nobody,
    nobody,
    nobody,
  ]);

  await source.act({ kind: "pause" });
  const held = await send("RUN<<touch made>>");
  expect([held.warnings, await receipt(held)]).toMatchObject([[], { queued: ["claude"], delivered: [] }]);
  await until(() => member("claude")?.queued === 1);
  await source.act({ kind: "resume" });
  const approval = await until(() => team().approvals[0]);
  expect(approval).toMatchObject({ handle: "claude", subject: "touch made" });
  await source.answer(approval.id, "always");
  await until(() => box.exists("made") && team().approvals.length === 0);
  await until(() => isDelivered(held));
  expect(await box.json("nbs-agent", ["grants", "--json"])).toMatchObject([{ id: approval.id }]);

  await send("RUN<<touch refused>>");
  await source.answer((await until(() => team().approvals[0])).id, "no");
  await box.ok("nbs-agent", ["wait", "claude", "--state=idle"]);
  expect(box.exists("refused")).toBe(false);
  await box.ok("nbs-agent", ["stop", "claude"]);
  expect((await send("anyone?")).warnings).toEqual(["@claude is not running, and gets it at its next start."]);
});
