import { createSandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";

const CHAT = ".nbs/chat/live.chat";

async function project() {
  const box = createSandbox("a project");
  await box.ok("nbs-chat-init", ["--name=live", "--force"]);
  await box.ok("nbs-chat", ["send", CHAT, "guest", "the newest message"]);
  return box;
}

const refusal = (code, text) => ({ code, stdout: "", stderr: expect.stringContaining(text) });

test("it says what is missing", async () => {
  const box = createSandbox();
  expect(await box.run("nbs-chat-terminal")).toMatchObject(refusal(2, "nbs-chat-init"));
  expect(await box.run("nbs-chat-terminal", ["gone.chat", "alex"])).toMatchObject(refusal(2, "Chat file not found"));
  box.write("notes.txt", "hello\n");
  expect(await box.run("nbs-chat-terminal", ["notes.txt"])).toMatchObject(refusal(1, "Not a chat file"));
  const terminal = box.terminal("nbs-chat-terminal", ["gone.chat"]);
  expect(await terminal.exited).toBe(2);
  expect(terminal.raw()).not.toContain("\x1b");
});

test("off a terminal it points to nbs-chat follow", async () => {
  const box = await project();
  const follow = `nbs-chat follow '${box.path(CHAT)}'`;
  expect(await box.run("nbs-chat-terminal", [`--root=${box.dir}`], { cwd: box.home })).toMatchObject(
    refusal(4, follow),
  );
  const dumb = box.terminal("nbs-chat-terminal", [], { env: { TERM: "dumb" } });
  expect(await dumb.exited).toBe(4);
  expect(dumb.raw()).toContain(follow);
});

test("it refuses the handle of a tool, or of an agent of the project that holds the file", async () => {
  const box = await project();
  await box.ok("nbs-agent", ["start", "builder", "--runtime=shell", "--prompt=sleep 600"]);
  const run = (...args) =>
    box.run("nbs-chat-terminal", [box.path(CHAT), ...args], { cwd: box.home, env: { LOGNAME: "claude" } });
  expect(await run("builder")).toMatchObject(refusal(4, "'builder' is an agent's"));
  expect(await run()).toMatchObject(refusal(4, "'claude' is an agent's"));
  expect(await run("sidecar")).toMatchObject(refusal(4, "NBS's own"));
  expect(await run("a|b")).toMatchObject(refusal(4, "reserved character"));
  expect(await run("alex", `--root=${box.home}`)).toMatchObject(refusal(4, "belongs to the project"));
});

test("with no arguments it opens the project's chat under the login name, even with broken settings", async () => {
  const box = await project();
  box.write(`${box.home}/.nbs/config.yaml`, "theme: [\n");
  const terminal = box.terminal("bash", ["-c", 'exec nbs-chat-terminal 2> "$HOME/errors"'], {
    cwd: box.mkdir("src"),
    env: { LOGNAME: "zoë.b" },
    columns: 200,
  });
  await terminal.shows("the newest message");
  await until(() => terminal.raw().includes("config.yaml"));
  terminal.type("hello");
  await terminal.shows("hello");
  terminal.type("\r");
  await until(async () => (await box.ok("nbs-chat", ["read", CHAT])).includes("zoe-b: hello"));
  expect(box.read(`${box.home}/errors`)).toBe("");
});
