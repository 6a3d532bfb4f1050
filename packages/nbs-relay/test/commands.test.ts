import { rmSync } from "node:fs";
import { identify, isRunning, signalProcess } from "@nbs/core";
import { createSandbox, NatsServer, startNats, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { createNode, startTeam, TEAM } from "./team.ts";

const status = async (node) => (await node.box.json("nbs-relay", ["status", "--json"]))[0];
const start = (node) =>
  node.box.run("nbs-relay", ["start", `--server=${node.server}`, `--team=${TEAM}`, `--node=${node.name}`]);

test("start keeps the relay in a session, a second is refused, and stop ends both", async () => {
  const { server, nodes } = await startTeam(1);
  const node = await createNode("b", server.url);
  expect(await status(node)).toMatchObject({ state: "stopped", team: null, problems: [] });
  expect(await node.box.ok("nbs-relay", ["stop"])).toBe("not running");

  const { code, stdout } = await start(node);
  expect(code).toBe(0);
  await node.send("me", "from the session");
  await nodes[0].hears("from the session");
  const running = await until(async () => ((await status(node)).state === "connected" ? status(node) : undefined));
  expect(running).toMatchObject({ team: TEAM, node: "b", server: server.url, session: stdout.trim() });
  expect(await node.box.ok("nbs-relay", ["status"])).toMatch(/^Relay: +connected since .*\nTeam: +crew\nNode: +b\n/);
  for (const second of [await start(node), await node.launch().done]) {
    expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining("already running as the node b") });
  }

  const process = identify(running.pid);
  expect(await node.box.ok("nbs-relay", ["stop"])).toBe("stopped");
  expect(isRunning(process)).toBe(false);
  expect(await node.box.json("nbs-ts", ["list", "--json"])).toEqual([]);
  expect(await status(node)).toMatchObject({ state: "stopped", node: "b", session: null, problems: [] });
});

test("stop ends a relay that was run by hand, and no other project's", async () => {
  const { nodes } = await startTeam();
  const [a, b] = nodes;
  await b.box.ok("nbs-relay", ["stop", `--root=${a.root}`]);
  expect((await a.relay.done).stderr).not.toContain("(node:");
  b.requireRunning();
});

test("status says that a relay died, and start takes its place", async () => {
  const node = await createNode("a", (await startNats(createSandbox())).url);
  await start(node);
  const process = identify((await status(node)).pid);
  signalProcess(process, "SIGKILL");
  await until(() => !isRunning(process));
  expect(await status(node)).toMatchObject({
    state: "stopped",
    problems: [expect.stringContaining("without being stopped")],
  });
  expect((await start(node)).code).toBe(0);
  expect(await node.box.json("nbs-ts", ["list", "--json"])).toHaveLength(1);
});

test("without a server, start warns, messages wait, and the relay joins when the server comes", async () => {
  const server = await NatsServer.prepare(createSandbox());
  const node = await createNode("a", server.url);
  await node.send("me", "waiting");
  expect(await start(node)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/connection refused.*goes on trying/),
  });
  expect(await status(node)).toMatchObject({ state: "connecting", unsent: 1, problems: [expect.any(String)] });
  await server.start();
  await until(async () => {
    const { state, unsent, problems } = await status(node);
    return state === "connected" && unsent === 0 && problems.length === 0;
  });
});

test("a server without JetStream is named as the fault", async () => {
  const server = await startNats(createSandbox(), { config: "jetstream: disabled" });
  const node = await createNode("a", server.url);
  node.launch();
  await until(
    () => node.log().includes("Start nats-server with --jetstream"),
    () => node.log(),
  );
});

test("a node that has sent messages cannot take another name in its team, but can join another team", async () => {
  const { nodes } = await startTeam();
  const [a, b] = nodes;
  await a.send("me", "hello");
  await b.hears("hello");
  await until(async () => (await status(a)).unsent === 0);
  await a.stop();
  expect(await a.launch(["--node=other"]).done).toMatchObject({ code: 4, stderr: expect.stringContaining("--node=a") });

  const newcomer = await createNode("c", a.server);
  for (const node of [a, newcomer]) await node.start(["--team=second"]);
  await newcomer.hears("hello");
});

test("a relay whose project is removed ends", async () => {
  const { nodes } = await startTeam(1);
  rmSync(nodes[0].box.path(".nbs/relay/node.json"));
  expect(await nodes[0].relay.done).toMatchObject({ code: 1, stderr: expect.stringContaining("was removed") });
});

test.each([
  ["--team=a.b", "Invalid team name"],
  ["--node=../x", "Invalid node name"],
  ["--node=", "Invalid node name"],
  ["--server=", "No server is given"],
  ["--accept-work=many", "Invalid --accept-work"],
  ["--heartbeat=0", "Invalid --heartbeat"],
  ["--replicas=9", "Invalid --replicas"],
  ["--events={a", "Invalid --events"],
  ["--root=~", "The home folder is no project"],
])("%s is refused before anything is written", async (flag, words) => {
  const node = await createNode("a", "nats://127.0.0.1:1");
  expect(await node.launch([flag]).done).toMatchObject({ code: 4, stderr: expect.stringContaining(words) });
  expect(node.box.exists(".nbs/relay")).toBe(false);
});
