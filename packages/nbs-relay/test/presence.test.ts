import { statSync } from "node:fs";
import { Kvm } from "@nats-io/kv";
import { connect } from "@nats-io/transport-node";
import { createSandbox, startNats, until, withClaude } from "@nbs/testkit";
import { liveRelay, setProjectChat } from "nbs-agent";
import { expect, onTestFinished, test } from "vitest";
import { hasRow, startShell, statusRows, statusShows } from "./nodes.ts";
import { createNode, createNodes, startTeam, TEAM } from "./team.ts";

/** Such a node is never missed during a test, so only its roll call and its changes are heard. */
const SELDOM = ["--heartbeat=3600"];

async function bucketAt(url) {
  const connection = await connect({ servers: url });
  onTestFinished(() => connection.close());
  return new Kvm(connection).open(`NBS_nodes_${TEAM}`);
}

test("a node's agents show on the others as they come and go, and a node that has stopped is left out", async () => {
  const { server, nodes } = await startTeam(2, SELDOM);
  const [a, b] = nodes;
  await statusShows(a, /^Relay: connected {2}Node: a .*\n\nNode b: reachable\n {2}no agents$/m);
  await startShell(b, "builder");
  const worker = await b.box.ok("nbs-workers", ["spawn", "nap", ".", "sleep 600", "--runtime=shell"]);
  await hasRow(a, { kind: "remote-agent", node: "b", handle: "builder", runtime: "shell", alive: true });
  await hasRow(a, { kind: "remote-worker", node: "b", handle: worker, state: "running" });
  expect((await statusRows(a)).filter(({ kind }) => ["agent", "worker", "next"].includes(kind))).toEqual([]);

  const late = await createNode("late", server.url);
  await late.start(SELDOM);
  await statusShows(late, /^Node b: reachable\n {2}builder +shell/m);
  expect(await a.box.run("nbs-agent", ["attach", "builder"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("'builder' runs on node b"),
  });
  expect((await a.box.run("nbs-chat", ["send", a.chatPath(), "owner", "@biulder hello"])).stderr).toContain(
    "Did you mean @builder?",
  );
  expect((await a.box.run("nbs-doctor", ["--json"])).stdout).not.toContain(".nbs/relay");

  await hasRow(b, { kind: "node", name: "a" });
  expect((await b.box.ok("nbs-team", ["stop"])).split("\n")).toEqual(
    ["builder", worker, "nbs-relay"].map((name) => `${name} stopped`),
  );
  expect(await b.relay?.done).toMatchObject({ code: 0 });
  await until(async () => !(await statusRows(a)).some(({ name }) => name === "b"));
  expect((await statusShows(b, /The relay is not running/)).code).toBe(0);
});

test("a killed relay's node becomes unreachable, then reachable again, and beats write nothing", async () => {
  const server = await startNats(createSandbox());
  const [a, b] = await createNodes(2, server.url);
  await startShell(b, "builder");
  await Promise.all([a.start(SELDOM), b.start(["--heartbeat=1"])]);
  await hasRow(a, { kind: "node", name: "b", state: "reachable", last_seen: null });
  await hasRow(b, { kind: "node", name: "a" });

  await b.kill();
  const { code } = await statusShows(a, /^Node b: unreachable, last seen \d+[sm] ago\n {2}builder +shell +was \w+$/m);
  expect(code).toBe(0);
  expect(await a.box.run("nbs-agent", ["send", "builder", "hello", "--from=owner"])).toMatchObject({
    code: 0,
    stdout: "0 queued\n",
    stderr: expect.stringContaining("'builder' is on node b, which is unreachable"),
  });
  expect((await statusShows(b, /^Relay: died.*\n[\s\S]*Node a: unreachable[\s\S]*! The relay has died/m)).code).toBe(1);

  await b.start(SELDOM);
  await hasRow(a, { kind: "node", name: "b", state: "reachable" });
  await b.hears("@builder hello");
  await hasRow(a, { kind: "remote-agent", handle: "builder", queued: 1 });

  const written = () => statSync(a.box.path(".nbs/relay/nodes/b.json")).mtimeMs;
  const before = written();
  // Its roll call makes b beat, and its leave follows that beat in the bucket.
  const c = await createNode("c", server.url);
  await c.start(SELDOM);
  await hasRow(c, { kind: "node", name: "b", state: "reachable" });
  await c.stop();
  await until(
    () => a.box.exists(".nbs/relay/nodes/c.json") && a.box.read(".nbs/relay/nodes/c.json").includes("stopped"),
  );
  expect(written()).toBe(before);
});

test("a node that is gone for good is forgotten everywhere", async () => {
  const { nodes } = await startTeam(3, SELDOM);
  const [a, b, c] = nodes;
  await startShell(c, "builder");
  for (const node of [a, b]) await hasRow(node, { kind: "remote-agent", handle: "builder", alive: true });
  expect(await a.box.run("nbs-relay", ["forget", "c"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("reachable"),
  });
  expect(await a.box.run("nbs-relay", ["forget", "nobody"])).toMatchObject({ code: 2 });
  await c.stop();
  await statusShows(a, /^Node c: its relay is stopped, last seen \w+ ago\n {2}builder/m);
  expect(await a.box.ok("nbs-relay", ["forget", "c"])).toBe("c forgotten");
  await until(() => !a.box.exists(".nbs/relay/nodes/c.json") && !b.box.exists(".nbs/relay/nodes/c.json"));
});

test("without the server every node is unreachable, and they find each other again when it has lost its data", async () => {
  const { server, nodes } = await startTeam(2, SELDOM);
  const [a, b] = nodes;
  await hasRow(a, { kind: "node", name: "b", state: "reachable" });
  await server.wipe();
  const { code, stdout } = await statusShows(a, /! The relay cannot connect to nats:/);
  expect([code, stdout]).toEqual([1, expect.stringContaining("Node b: unreachable")]);
  await server.start();
  await hasRow(a, { kind: "node", name: "b", state: "reachable" });
  await hasRow(b, { kind: "node", name: "a", state: "reachable" });
});

test("a name that is in use is refused, and is free once its holder has stopped", async () => {
  const { server, nodes } = await startTeam(1, SELDOM);
  const rival = await createNode("a", server.url);
  await rival.send("owner", "from the rival");
  expect(await rival.launch().done).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Another project is the node 'a' of the team 'crew'.*--node/),
  });
  nodes[0].requireRunning();
  await nodes[0].stop();
  expect(await nodes[0].texts()).toEqual([]);
  await rival.start();
});

test("a silent holder loses its name, and is told so when it comes back", async () => {
  const { server, nodes } = await startTeam(1, ["--heartbeat=1"]);
  const [holder] = nodes;
  holder.relay?.child.kill("SIGSTOP");
  const rebuilt = await createNode("a", server.url);
  await rebuilt.start(SELDOM);
  expect(await holder.kill("SIGCONT")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Another project is the node 'a'"),
  });
  rebuilt.requireRunning();
});

test("a handle that runs twice and a chat of another name are each warned of once", async () => {
  const server = await startNats(createSandbox());
  const [a, b] = await createNodes(2, server.url);
  setProjectChat(b.root, "other");
  await Promise.all([startShell(a, "builder"), startShell(b, "builder")]);
  await Promise.all([a.start(SELDOM), b.start(SELDOM)]);
  await statusShows(
    a,
    /builder runs on node b too[\s\S]*Node b has the chat 'other', so its agents do not hear 'live'/,
  );
  await startShell(b, "tester");
  await hasRow(a, { kind: "remote-agent", handle: "tester" });
  await a.stop();
  expect(a.log().match(/@builder runs here and on the node 'b'/g)).toHaveLength(1);
  expect(a.log().match(/is 'live' here and 'other' on the node 'b'/g)).toHaveLength(1);
});

test("a record that is not valid is skipped, and a node's wrong clock does not show", async () => {
  const { server, nodes } = await startTeam(1, SELDOM);
  const [a] = nodes;
  const bucket = await bucketAt(server.url);
  const own = (await bucket.get("a"))?.json();
  const member = { kind: "agent", runtime: "claude", role: null, state: "idle", queued: 0, reason: null };
  const record = (handle) =>
    JSON.stringify({
      ...own,
      instance: "another",
      sent: 7_200_000,
      members: [{ ...member, handle, since: 0, alive: true, hears: true, listens: "mentions" }],
    });
  await bucket.put("torn", "{");
  await bucket.put("odd", record("no/handle"));
  await bucket.put("x.y", record("builder"));
  await bucket.put("behind", record("builder"));
  // Only what is written while a node watches counts as a beat.
  await hasRow(a, { kind: "node", name: "behind" });
  await bucket.put("behind", record("builder"));
  await statusShows(a, /^Node behind: reachable\n {2}builder +claude +idle +2h$/m);
  expect(a.box.list(".nbs/relay/nodes")).toEqual(["behind.json"]);
  expect(a.box.list(".nbs/relay/agents")).toEqual(["builder"]);
  await until(() => a.log().match(/skipping the record of the node/g)?.length === 3);
});

test("init ends the relay and clears its files, but the project stays the same node", async () => {
  const server = await startNats(createSandbox());
  const [a, b] = await createNodes(2, server.url);
  const start = ["start", `--server=${server.url}`, `--team=${TEAM}`, "--node=a"];
  await Promise.all([a.box.ok("nbs-relay", start), b.start(SELDOM)]);
  await hasRow(a, { kind: "node", name: "b" });
  const member = a.box.read(".nbs/relay/node.json");
  expect(await a.box.ok("nbs-chat-init", ["--name=live", "--dry-run"])).toContain("nbs-relay stop");
  expect(liveRelay(a.root)).toBeDefined();

  expect(await a.box.ok("nbs-chat-init", ["--name=live", "--force"])).toContain("Stopped the relay");
  expect(a.box.list(".nbs/relay").filter((name) => name !== "outbox")).toEqual(["node.json"]);
  expect(await a.box.ok("nbs-ts", ["list"])).not.toContain("relay");
  await a.box.ok("nbs-relay", start);
  expect(a.box.read(".nbs/relay/node.json")).toBe(member);
  await hasRow(b, { kind: "node", name: "a", state: "reachable" });
});

test("init warns that messages may be unsent, but only while a node of a team is not connected", async () => {
  const [a] = await createNodes(1, (await startNats(createSandbox())).url);
  const warnings = async () => (await a.box.run("nbs-chat-init", ["--name=live", "--dry-run"])).stderr;
  expect(await warnings()).not.toContain("not sent");
  await a.start(SELDOM);
  expect(await warnings()).not.toContain("not sent");
  await a.stop();
  expect(await warnings()).toContain("messages that it has not sent");
});

test("nbs-team start and restart leave out an agent that runs on another node", async () => {
  const [a, b] = (await startTeam(2, SELDOM)).nodes;
  await startShell(b, "builder");
  await hasRow(a, { kind: "remote-agent", handle: "builder", alive: true });
  await withClaude(a.box);
  a.box.write(".nbs/config.local.yaml", "team:\n  builder: {}\n  tester: {}\n");
  const running = async () => (await a.box.json("nbs-agent", ["list", "--json"])).map(({ handle }) => handle);
  for (const command of ["start", "restart"]) {
    expect(await a.box.run("nbs-team", [command])).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("builder is an agent of node b, so it is not started here"),
    });
    expect(await running()).toEqual(["tester"]);
  }

  await b.box.ok("nbs-agent", ["stop", "builder"]);
  await hasRow(a, { kind: "remote-agent", handle: "builder", alive: false });
  await a.box.ok("nbs-team", ["start"]);
  expect(await running()).toEqual(["builder", "tester"]);
});
