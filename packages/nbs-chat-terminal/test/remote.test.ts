// The terminal with --server, against the real server.
import { statSync } from "node:fs";
import { createSandbox, until, withClaude } from "@nbs/testkit";
import { expect, test } from "vitest";
import { json, mockServer } from "../../nbs-serve/test/client-mock.ts";
import { openRelay } from "../../nbs-serve/test/relay.ts";
import { startServer } from "../../nbs-serve/test/server.ts";
import { hides, KEY, paste, withChat } from "./seat.ts";

const CHAT = ".nbs/chat/live.chat";

async function served(box = createSandbox()) {
  await box.ok("nbs-chat-init", ["--name=live", "--force"]);
  const server = await startServer(box);
  return { ...withChat(null, box, CHAT), server, relay: await openRelay(server.url) };
}

async function sitDown(box, url, env = {}) {
  const options = { cwd: box.home, env: { LOGNAME: "owner", ...env }, columns: 120, rows: 30 };
  const terminal = box.terminal("nbs-chat-terminal", [`--server=${url}`], options);
  await terminal.shows("Ctrl-T team");
  return terminal;
}

test("/login hides the token, checks it and stores it for the next time", async () => {
  const { box, server, say } = await served();
  await say("builder", "behind the door");
  const env = { NBS_HOME: box.path("../guest") };
  const terminal = await sitDown(box, server.link, env);
  await terminal.shows(/NOT LOGGED IN[\s\S]*needs a token.*Type \/login/);
  terminal.type("/login slipped-out\r");
  await terminal.shows("What followed /login was dropped");
  terminal.type("wrong-token\r");
  await terminal.shows("refused the token");
  expect(box.list("../guest/logins")).toEqual([]);
  terminal.type(paste(`${server.token}\n`));
  await terminal.shows("••••••••");
  terminal.type("\r");
  await terminal.shows(/behind the door[\s\S]*Logged in to/);
  await hides(terminal, "NOT LOGGED IN");
  terminal.type(`${KEY.up}${KEY.up}§`);
  await terminal.shows("owner › §");
  expect(terminal.raw()).not.toMatch(new RegExp(`wrong-token|${server.token.slice(0, 8)}`));
  expect(statSync(box.path("../guest/logins", box.list("../guest/logins")[0])).mode & 0o777).toBe(0o600);
  await (await sitDown(box, server.url, env)).shows("behind the door");
});

test("it opens offline, keeps the draft, catches up and sends nothing twice", async () => {
  const { box, server, relay, say, said } = await served();
  const before = await said();
  relay.leadTo(undefined);
  const terminal = await sitDown(box, relay.url);
  await terminal.shows(/OFFLINE[\s\S]*Offline, trying again/);
  relay.leadTo(server.url);
  await hides(terminal, "OFFLINE");
  terminal.type("hello\r");
  await terminal.shows("│ hello");

  relay.leadTo(server.url, { losesReplies: true });
  terminal.type("only once\r");
  await terminal.shows(/Not sent[\s\S]*owner › only once/);
  expect((await said()).at(-1)).toBe("only once");
  relay.leadTo(undefined);
  server.process.child.kill("SIGKILL");
  await terminal.shows("OFFLINE");
  await say("builder", "while you were away");
  relay.leadTo((await startServer(box)).url);
  await terminal.shows(/│ only once[\s\S]*│ while you were away[\s\S]*owner › only once/);
  await hides(terminal, "OFFLINE");
  terminal.type("\rthe last\r");
  await terminal.shows("│ the last");
  expect(await said()).toEqual([...before, "hello", "only once", "while you were away", "the last"]);
});

test("a real agent's request is answered, and its receipt shown", async () => {
  const box = createSandbox();
  await withClaude(box);
  const { server } = await served(box);
  await box.ok("nbs-agent", ["start", "builder", "--mode=ask"]);
  const terminal = await sitDown(box, server.url);
  await terminal.shows(/○ builder/);
  terminal.type("@builder RUN<<touch one>>\r");
  await terminal.shows(/delivered to builder[\s\S]*builder asks to use Bash/);
  terminal.type(KEY.request + KEY.right);
  await terminal.shows("[ Yes ]");
  terminal.type("\r");
  await until(() => box.exists("one"));
});

test("a member is watched and attached to, and commands act on the server", async () => {
  const { box, server } = await served();
  const echo = 'echo "I am $NBS_HANDLE"; while read -r line; do echo "heard $line"; done';
  await box.ok("nbs-agent", ["start", "alpha", "--runtime=shell", `--prompt=${echo}`]);
  const terminal = await sitDown(box, server.url);
  await terminal.shows(/. alpha/);
  terminal.type(`a draft${KEY.team}`);
  await terminal.shows("I am alpha");
  terminal.type("\r");
  await terminal.shows(/^I am alpha/m);
  terminal.type("from here\r");
  await terminal.shows(/^heard from here/m);
  terminal.type(KEY.detach);
  await terminal.shows("owner › a draft");
  terminal.type(KEY.clear);

  const reports = async (command, report) => {
    terminal.type(`${command}\r`);
    await terminal.shows(report);
  };
  await reports("/pause", "Paused.");
  await reports("/resume", "Resumed.");
  await reports("/decisions nothing", "No decision holds 'nothing'.");
  await reports("/pipeline", "There are no stories yet.");
  await reports("/spawn --runtime=shell job nbs-workers finish $NBS_HANDLE completed all-done", "Spawned job-");
  const [{ name }] = await box.json("nbs-workers", ["list", "--json"]);
  await until(async () => (await server.request("GET", `/workers/${name}/results`)).body.state === "completed");
  await reports(`/results ${name}`, /job-\w+: completed[\s\S]*all-done/);

  const run = (...args) => box.run("nbs-chat-terminal", [`--server=${server.url}`, ...args]);
  expect(await run("gone")).toMatchObject({ code: 2, stderr: expect.stringContaining("no chat 'gone'") });
  expect(await run("live", "alpha")).toMatchObject({ code: 4, stderr: expect.stringContaining("is an agent's") });
  expect(await run()).toMatchObject({ code: 4, stderr: expect.stringContaining("needs a terminal") });
});

test("no text of a server's reaches the terminal as a control code, and short pages are filled", async () => {
  const text = "x\x1b]0;own\x07\x9b2J\n";
  const member = { handle: text, kind: "agent", runtime: text, role: text, state: text, since: text, reason: text };
  const team = {
    project: text,
    chat: text,
    paused: false,
    members: [{ ...member, queued: 0, alive: true }],
    approvals: [{ id: text, handle: text, tool: text, input: text, subject: text, requested: text }],
    attention: [{ text, command: text, needs_human: true }],
  };
  const reply = (response, { method, url }) => {
    const id = url.includes("before_id=1") ? 0 : 1;
    const data = [{ id, handle: text, time: text, text: `${text}number ${id}` }];
    const page = { data, first_id: id, last_id: id, has_more: id > 0, identity: text };
    const info = { version: text, root: text, user: text };
    json(...(method === "GET" ? [200, { ...page, ...info, ...team }] : [500, { error: text }]))(response);
  };
  const { url } = await mockServer(reply, (socket) => socket.send(JSON.stringify({ type: "team", team })));
  const terminal = await sitDown(createSandbox(), url);
  await terminal.shows(/number 0[\s\S]*number 1[\s\S]*asks to use/);
  terminal.type("@\t\r");
  await terminal.shows("Not sent");
  expect(terminal.raw()).not.toMatch(/\x1b]0;own|\x9b/);
});
