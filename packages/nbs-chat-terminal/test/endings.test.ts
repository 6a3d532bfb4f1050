import { processTable } from "@nbs/core";
import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { KEY, paste, withChat } from "./seat.ts";

const RUN = `sh -c 'echo $$ > pid; exec nbs-chat-terminal live.chat owner'`;

function expectRestored({ emulator }) {
  expect(emulator.buffer.active.type).toBe("normal");
  expect(emulator.modes).toMatchObject({ bracketedPasteMode: false, mouseTrackingMode: "none", wraparoundMode: true });
}

test.each([
  ["Ctrl-D", 0],
  ["SIGTERM", 143],
  ["SIGINT", 130],
  ["SIGHUP", 129],
  ["SIGQUIT", 131],
  ["a fault", 1],
])("after %s the terminal is as it was", async (ending, code) => {
  const { box, said } = withChat(["hello"]);
  const fault = box.write("fault.cjs", 'process.on("SIGURG", () => { throw new Error("it broke"); });');
  const script = `trap : INT; echo earlier; stty -g > before; ${RUN}; code=$?; stty -g > after; echo "code $code"`;
  const terminal = box.terminal("bash", ["-c", script], { env: { NODE_OPTIONS: `--require ${fault}` } });
  await terminal.shows("hello");
  if (ending === "Ctrl-D") terminal.type(`${paste("last words")}\r${KEY.leave}`);
  else {
    terminal.type("half a thought");
    await terminal.shows("half a thought");
    process.kill(Number(box.read("pid")), ending === "a fault" ? "SIGURG" : ending);
  }
  await terminal.shows(`code ${code}`);
  expectRestored(terminal);
  expect(box.read("after")).toBe(box.read("before"));
  expect(
    terminal
      .raw()
      .match(/\x1b\[\?25[hl]/g)
      .at(-1),
  ).toBe("\x1b[?25h");
  expect(terminal.screen()).toMatch(/^earlier\n/);
  expect(terminal.screen()).not.toMatch(/^\s+at /m);
  expect(terminal.screen().includes("it broke")).toBe(ending === "a fault");
  expect(terminal.screen().includes("Your draft:\nhalf a thought\n")).toBe(ending !== "Ctrl-D");
  expect(await said()).toEqual(ending === "Ctrl-D" ? ["hello", "last words"] : ["hello"]);
});

test("Ctrl-Z gives the shell its terminal, and fg the draft back at the new size", async () => {
  const { box } = withChat(["hello"]);
  const terminal = box.terminal("bash", ["--noprofile", "--norc"], { env: { PS1: "ready> " } });
  await terminal.shows("ready>");
  terminal.type("bind 'set enable-bracketed-paste off'; nbs-chat-terminal live.chat owner\r");
  await terminal.shows("hello");
  terminal.type("a draft\x1a");
  await terminal.shows(/Stopped[\s\S]*ready>/);
  expectRestored(terminal);
  terminal.resize(100, 30);
  terminal.type("fg\r");
  await terminal.shows(/─{100}\n owner › a draft/);
  terminal.type(" goes on");
  await terminal.shows("a draft goes on");
});

test("it ends when its terminal closes", async () => {
  const { box } = withChat(["hello"]);
  const session = await box.ok("nbs-ts", ["create", `${RUN} 2> errors`]);
  await until(async () => (await box.ok("nbs-ts", ["screen", session])).includes("hello"));
  const entry = (pid) =>
    processTable()
      .entries()
      .find((one) => one.pid === pid);
  // The session's holder is the only process that has the other end of the terminal.
  let holder = entry(Number(box.read("pid")));
  while (box.processes().some(({ pid }) => pid === holder.parent)) holder = entry(holder.parent);
  process.kill(holder.pid, "SIGKILL");
  await until(() => !box.processes().some(({ pid }) => pid === Number(box.read("pid"))));
  expect(box.read("errors")).toBe("");
});
