import { readFileSync } from "node:fs";
import { createSandbox, until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";
import { SessionFrame } from "../src/api/frames.ts";
import { startServer } from "./server.ts";
import { connect, upgradeStatus } from "./socket.ts";

const PATH = "/sessions/sh/ws";
const decode = ({ data }) => Buffer.from(data, "base64").toString();

async function startShell(box, script) {
  await box.ok("nbs-agent", ["start", "sh", "--runtime=shell", `--prompt=${script}`]);
  const session = JSON.parse(box.read(".nbs/sessions/sh.json")).nbs_ts_handle;
  return () => readFileSync(`${box.home}/.nbs-ts/sessions/${session}/output.log`);
}

test("a terminal goes both ways, in order, through bad frames and up to its exit", async () => {
  const box = createSandbox();
  const log = await startShell(box, "stty -echo; printf '\\e[31mready'; head -n 300 > typed; stty size; exit 7");
  const server = await startServer(box);
  await until(() => log().includes("ready"));
  const client = await connect(server, PATH, { protocols: [`bearer.${server.token}`, "nbs"] });
  const text = await connect(server, `${PATH}?view=text`);
  expect(client.socket.protocol).toBe("nbs");
  await client.gets("approvals");
  expect(client.frames.slice(0, 3)).toMatchObject([
    { type: "reset", columns: 80, rows: 24 },
    { type: "state", session: { session_id: "sh", runtime: "shell" } },
    { type: "approvals", approvals: [] },
  ]);
  expect(decode(client.frames[0])).toContain("\x1b[0;31mready");

  for (const bad of ["{", "null", '{"type":"dance"}', Buffer.from("{}")]) client.socket.send(bad);
  client.send({ type: "resize", columns: 0, rows: 5 });
  client.send({ type: "answer", approval: "../x", answer: "yes" });
  client.send({ type: "input", data: "x".repeat(1_500_000) });
  await until(() => client.all("error").length === 7);

  const lines = Array.from({ length: 300 }, (_, index) => `é${index}\n`);
  client.send({ type: "resize", columns: 100, rows: 30 });
  for (const data of lines) client.send({ type: "input", data });
  expect([await client.closed, await text.closed]).toEqual([1000, 1000]);
  expect(box.read("typed")).toBe(lines.join(""));
  expect(client.output().toString()).toBe("30 100\r\n");
  expect(client.frames.filter(({ type }) => /resize|output/.test(type))[0]).toMatchObject({ columns: 100, rows: 30 });
  expect(client.frames.at(-1)).toEqual({ type: "exit", code: 7, signal: null });
  expect(text.all("screen").at(-1).text).toBe("ready30 100");
  expect([...text.all("output"), ...text.all("reset")]).toEqual([]);
  for (const frame of [...client.frames, ...text.frames]) SessionFrame.parse(frame);

  const refused = ["/sessions/nobody/ws", "/sessions/..%2Fsh/ws", "/ws", `${PATH}?last_id=7`, `${PATH}?lastid=`];
  expect(await Promise.all(refused.map((path) => upgradeStatus(server, path)))).toEqual([404, 404, 404, 400, 400]);
});

test("a client misses and repeats nothing across a killed server and a restarted agent", async () => {
  const box = createSandbox();
  const flood = "head -c 400000 /dev/urandom";
  const wait = "until [ -e go ]; do sleep 0.1; done";
  const log = await startShell(box, `read -r; ${flood}; ${wait}; ${flood}; echo END; read -r`);
  const killed = await startServer(box);
  const first = await connect(killed, PATH);
  await first.gets("reset");
  first.send({ type: "resize", columns: 90, rows: 20 });
  first.send({ type: "input", data: "\r" });
  await until(() => first.output().length > 100_000);
  process.kill(killed.process.child.pid, "SIGKILL");
  await first.closed;
  box.write("go", "");
  await until(() => log().toString("latin1").endsWith("END\r\n"));
  const whole = log();

  const server = await startServer(box);
  const second = await connect(server, `${PATH}?last_id=${first.lastId()}`);
  await until(() => first.output().length + second.output().length >= whole.length);
  expect(Buffer.concat([first.output(), second.output()]).equals(whole)).toBe(true);
  expect([first.all("resize").length, second.all("resize"), second.all("reset")]).toEqual([1, [], []]);

  await box.ok("nbs-agent", ["stop", "sh"]);
  expect(await second.closed).toBe(1000);
  const newLog = await startShell(box, "echo again; read -r");
  await until(() => newLog().includes("again"));
  const third = await connect(server, `${PATH}?last_id=${first.lastId()}`);
  expect(decode(await third.gets("reset"))).toContain("again");
  expect(Buffer.concat([first.output(), third.output()]).subarray(0, whole.length).equals(whole)).toBe(true);

  const history = await box.json("nbs-agent", ["log", "sh", "--json"]);
  await third.gets("event", ({ event }) => event.id === history.at(-1).id);
  const events = [...first.all("event"), ...third.all("event")].map(({ event }) => event);
  expect(events.map(({ id }) => id)).toEqual(events.map((_, index) => events[0].id + index));
  expect(events).toContainEqual(expect.objectContaining({ state: "dead", ending: "stopped" }));
  const fourth = await connect(server, `${PATH}?last_id=${third.lastId()}`);
  fourth.send({ type: "input", data: "\r" });
  await fourth.closed;
  expect(fourth.all("reset")).toEqual([]);
  expect(fourth.all("event").filter(({ event }) => event.id <= events.at(-1).id)).toEqual([]);
});

test("a real agent's request is shown and answered on its socket", async () => {
  const box = createSandbox();
  await withClaude(box);
  await box.ok("nbs-agent", ["start", "builder", "--mode=ask"]);
  await startShell(box, "read -r");
  const server = await startServer(box);
  const [client, other] = [await connect(server, "/sessions/builder/ws"), await connect(server, PATH)];
  await box.ok("nbs-agent", ["send", "builder", "RUN<<touch made>>", "--from=owner", "--wait"]);
  const [request] = (await client.gets("approvals", ({ approvals }) => approvals.length > 0)).approvals;
  expect(request).toMatchObject({ handle: "builder", tool: "Bash", input: { command: "touch made" } });
  await client.gets("state", ({ session }) => session.state === "blocked");

  other.send({ type: "answer", approval: request.id, answer: "yes" });
  await other.gets("error");
  expect([other.all("approvals").flatMap(({ approvals }) => approvals), box.exists("made")]).toEqual([[], false]);

  client.send({ type: "answer", approval: request.id, answer: "yes" });
  await client.gets("event", ({ event }) => event.outcome === "approved");
  await until(() => box.exists("made") && client.all("state").at(-1).session.state === "idle");
  await until(() => client.all("approvals").at(-1).approvals.length === 0);
  expect(client.all("error")).toEqual([]);
});
