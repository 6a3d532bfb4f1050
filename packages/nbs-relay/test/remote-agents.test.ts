import { rmSync } from "node:fs";
import { createSandbox, startNats, until, withClaude } from "@nbs/testkit";
import { ensureProjectChat, isDelivered, postMessage, receiptsOf } from "nbs-agent";
import { mirrorMessages } from "nbs-chat";
import { expect, test, vi } from "vitest";
import { hasRow, statusShows } from "./nodes.ts";
import { CHAT, createNodes, startTeam, type TeamNode } from "./team.ts";

vi.setConfig({ testTimeout: 400_000 });

const SELDOM = ["--heartbeat=3600"];

/** Two nodes, with the real Claude Code as an agent on the second. */
async function withAgent(handle: string) {
  const { server, nodes } = await startTeam(2, SELDOM);
  const [a, b] = nodes;
  const model = await withClaude(b.box);
  const early = await a.send("owner", "@team from before it came");
  await b.hears(early.text);
  await b.box.ok("nbs-agent", ["start", handle]);
  await hasRow(a, { kind: "remote-agent", handle, state: "idle" });
  return { server, a, b, model, early };
}

const receiptOf = async (node: TeamNode, message) => (await receiptsOf(node.root, message.identity, [message]))[0];

test("an agent answers a mention from another node, and its receipt comes back", async () => {
  const { a, b, model, early } = await withAgent("claude");
  const text = `RUN<<nbs-chat send ${CHAT} claude 'The answer is 42'>>`;
  expect(await a.box.run("nbs-agent", ["send", "claude", text, "--from=owner", "--wait"])).toMatchObject({
    code: 0,
    stdout: "1 delivered\n",
    stderr: "",
  });
  await a.hears("The answer is 42");
  expect(await receiptOf(a, early)).toEqual({ id: 0, queued: [], delivered: [] });

  expect(await a.box.run("nbs-team", ["restart", "claude"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("'claude' runs on node b"),
  });

  // A human's plain message goes to the lead, wherever that is; another node's agent is no human.
  await a.box.ok("nbs-agent", ["start", "helper", "--runtime=shell", "--prompt=sleep 600"]);
  const aside = await a.send("helper", "thinking aloud");
  const plain = { handle: "owner", text: "Who is there" };
  const sent = await postMessage(a.root, a.chatPath(), plain);
  expect(sent.warnings).toEqual([]);
  await until(async () => (await receiptOf(a, { ...plain, ...sent })).delivered.includes("claude"));
  await until(() => model.heard("Who is there"));
  expect(model.heard("thinking aloud")).toBe(false);
  expect(await receiptOf(a, aside)).toMatchObject({ queued: [], delivered: [] });

  // Only the agent's own node answers, also where it once ran here.
  await a.box.ok("nbs-agent", ["start", "claude", "--runtime=shell", "--prompt=sleep 600"]);
  await a.box.ok("nbs-agent", ["stop", "claude"]);
  await a.send("owner", "@claude?");
  await a.send("owner", "@helper?");
  const answers = async (node, handle) =>
    (await node.texts()).filter((said) => said.startsWith(`session output for ${handle}:`));
  for (const node of [a, b]) {
    await until(async () => (await answers(node, "claude")).length > 0 && (await answers(node, "helper")).length > 0);
    expect(await answers(node, "claude")).toEqual([expect.not.stringContaining("claude is dead")]);
  }
});

test("a request of another node's agent is pointed to, and is answered only there", async () => {
  const [a, b] = (await startTeam(2, SELDOM)).nodes;
  await withClaude(b.box);
  await b.box.ok("nbs-agent", ["start", "asker", "--mode=ask"]);
  await a.send("owner", "@asker RUN<<touch allowed>>");
  const { id } = await until(async () => (await b.box.json("nbs-agent", ["approvals", "--json"]))[0]);
  await statusShows(a, new RegExp(`asker is blocked on node b .*nbs-agent approve ${id}`, "s"));
  expect(await a.box.run("nbs-agent", ["approve", id])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`the request '${id}' is open on node b`),
  });
  expect(b.box.exists("allowed")).toBe(false);
  await b.box.ok("nbs-agent", ["approve", id]);
  await until(() => b.box.exists("allowed"));
});

test("an agent is handed no old orders when its node joins, or when it takes over another node's handle", async () => {
  const server = await startNats(createSandbox());
  const [a, b, c] = await createNodes(3, server.url);
  const writeOld = (node: TeamNode, text: string, secondsAgo: number) => {
    const time = Math.floor(Date.now() / 1000) - secondsAgo;
    return mirrorMessages(node.chatPath(), [{ handle: "owner", text, key: text, time }]);
  };
  await a.start(SELDOM);
  // By its own reckoning, the first node has long been in the team.
  await a.stop();
  a.box.write(".nbs/relay/joined.json", JSON.stringify({ schema_version: 1, time: 86_400, sequence: 0 }));
  await a.box.ok("nbs-agent", ["start", "mover", "--runtime=shell", "--prompt=sleep 600"]);
  await writeOld(a, "@claude from before you joined", 3600);
  await a.send("owner", "@mover done on the first node");
  await a.start(SELDOM);
  await until(async () => (await a.box.json("nbs-relay", ["status", "--json"]))[0].unsent === 0);

  const model = await withClaude(b.box);
  await b.box.ok("nbs-agent", ["start", "claude"]);
  await b.start(SELDOM);
  await writeOld(c, "@claude from before I joined", 3600);
  await c.start(SELDOM);
  await b.hears("@claude from before I joined");
  await writeOld(a, "@claude from a slow clock", 1800);
  await until(() => model.heard("from a slow clock"));
  expect(model.heard("from before")).toBe(false);

  await b.box.ok("nbs-team", ["pause"]);
  await b.box.ok("nbs-agent", ["start", "mover"]);
  expect(await b.box.json("nbs-agent", ["list", "--json"])).toContainEqual(
    expect.objectContaining({ handle: "mover", queued: 0 }),
  );
});

test("a receipt outlasts killed relays and a server that loses its data, and is only for what was delivered", async () => {
  const { server, a, b } = await withAgent("builder");
  const here = { root: a.root, handle: "builder" };
  const deliverUnseen = async (text: string) => {
    await b.box.ok("nbs-team", ["pause"]);
    const sent = await a.send("owner", text);
    await b.hears(text);
    expect(await receiptOf(a, sent)).toMatchObject({ queued: ["builder"], delivered: [] });
    await Promise.all([a.kill(), b.kill()]);
    await b.box.ok("nbs-team", ["resume"]);
    await b.box.ok("nbs-agent", ["send", "builder", "and this", "--from=owner", "--wait"]);
    return sent;
  };

  const first = await deliverUnseen("@builder first");
  await b.start(SELDOM);
  await until(() => b.box.exists(".nbs/relay/receipts.json"));
  await server.wipe();
  await server.start();
  expect(isDelivered(here, first)).toBe(false);
  await a.start(SELDOM);
  await until(() => isDelivered(here, first));

  // In a new chat, other messages have the same ids.
  const second = await deliverUnseen("@builder second");
  for (const name of a.box.list(".nbs/chat")) rmSync(a.box.path(".nbs/chat", name), { recursive: true });
  await ensureProjectChat(a.root);
  let other = await a.send("owner", "filler");
  while (other.id < second.id) other = await a.send("owner", "filler");
  await Promise.all([a.start(SELDOM), b.start(SELDOM)]);
  await a.box.ok("nbs-agent", ["send", "builder", "third", "--from=owner", "--wait"]);
  expect(isDelivered(here, other)).toBe(false);
});
