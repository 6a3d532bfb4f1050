import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { killSession, readScreen, readSession, sendInput } from "../src/index.ts";
import { setUp } from "./helpers.ts";

const MODES = "\\033[?1049h\\033[>1u\\033[>4;2m\\033[?2004h\\033[?1002h\\033[?1h\\033=\\033[?25l";
const FULL_SCREEN = `stty raw -echo; printf '${MODES}\\033[2;10r\\033[3;5H\\033[1;31mdrawn\\033[32m'; cat`;
const AROUND = 'stty -g > before; echo mine; nbs-ts attach "$@"; echo "code $?"; stty -g > after; read';

test("it types, follows resizes, detaches, and shows the same screen next time", async () => {
  const { box, start } = setUp();
  const handle = await start("bash", { name: "shell" });
  const terminal = box.terminal("nbs-ts", ["attach", "shell"], { columns: 100, rows: 30 });
  await terminal.shows(/[$#] ?$/);
  terminal.type("stty size\r");
  await terminal.shows("30 100");
  terminal.resize(120, 20);
  terminal.type(`until [ "$(stty size)" = "20 120" ]; do sleep 0.02; done; printf '%0110d\\n' 7\r`);
  await terminal.shows("007\n");
  terminal.type("\x1c");
  expect(await terminal.exited).toBe(0);
  expect(terminal.screen()).toContain(`[detached from session ${handle}]`);
  expect(await readScreen(handle)).toContain(`\n${"0".repeat(109)}7\n`);

  const again = box.terminal("nbs-ts", ["attach", handle], { columns: 120, rows: 20 });
  await until(async () => again.screen().replace(/ +$/gm, "") === (await readScreen(handle)));
  again.type("exit 3\r");
  expect(await again.exited).toBe(0);
  expect(again.screen()).toContain(`[session ${handle} ended with exit code 3]`);
});

test.each([
  ["Ctrl-\\", (terminal) => terminal.type("\x1c")],
  ["Ctrl-\\ in the kitty protocol", (terminal) => terminal.type("\x1b[92;5u")],
  ["Ctrl-\\ under modifyOtherKeys", (terminal) => terminal.type("\x1b[27;5;92~")],
  ["a kill of the session", (_, handle) => killSession(handle)],
])("a full-screen program is redrawn with its modes, and %s restores the terminal", async (_, leave) => {
  const { box, start, shows } = setUp();
  const handle = await start(FULL_SCREEN);
  await shows(handle, "drawn");
  const terminal = box.terminal("bash", ["-c", AROUND, "-", handle]);
  const { emulator } = terminal;
  const fresh = { ...emulator.modes };
  await terminal.shows("drawn");
  terminal.type("x\ny");
  await terminal.shows("\n\n    drawnx\n          y");
  const colourAt = (x) => emulator.buffer.active.getLine(2).getCell(x).getFgColor();
  expect([emulator.buffer.active.type, colourAt(4), colourAt(9)]).toEqual(["alternate", 1, 2]);
  expect(emulator.modes).toMatchObject({ bracketedPasteMode: true, mouseTrackingMode: "drag" });
  for (const set of ["\x1b[>1u", "\x1b[>4;2m", "\x1b[2;10r"]) expect(terminal.raw()).toContain(set);

  await leave(terminal, handle);
  await terminal.shows("code 0");
  await until(() => box.exists("after") && box.read("after") === box.read("before"));
  expect([emulator.buffer.active.type, { ...emulator.modes }]).toEqual(["normal", fresh]);
  for (const undo of ["\x1b[<1u\x1b[?1049l", "\x1b[>4m", "\x1b[?25h"]) expect(terminal.raw()).toContain(undo);
  expect(emulator.buffer.active.getLine(0).translateToString(true)).toBe("mine");
});

test("--read-only shows the session cut to fit, and neither types nor resizes", async () => {
  const { box, start, log, shows } = setUp();
  const handle = await start("seq 30; printf '%070d\\n' 1; read; stty size; cat");
  const terminal = box.terminal("bash", ["-c", AROUND, "-", handle, "--read-only"], { columns: 40, rows: 10 });
  await terminal.shows(`30\n${"0".repeat(40)}`);
  terminal.type("typed\r");
  await sendInput(handle, "sent\r");
  await terminal.shows("sent\n24 80");
  terminal.type("\x1c");
  await terminal.shows(/^mine\n.*detached.*\ncode 0$/);
  await sendInput(handle, "last\r");
  await shows(handle, "last");
  expect(log(handle)).not.toContain("typed");
});

test("a session outlives clients that are killed, and refuses one from inside itself", async () => {
  const { box, start, shows } = setUp();
  const handle = await start("bash", { name: "shell" });
  for (const signal of ["SIGKILL", "SIGHUP", "SIGTERM"]) {
    const terminal = box.terminal("nbs-ts", ["attach", handle]);
    await terminal.shows(/[$#] ?$/);
    process.kill(terminal.pid, signal);
    expect(await terminal.exited).toBe(signal === "SIGKILL" ? 137 : 0);
  }
  await sendInput(handle, "nbs-ts attach shell\r");
  await shows(handle, "from inside it");
  expect(readSession(handle).alive).toBe(true);
});

test("a dead session shows its last screen", async () => {
  const { box, finished } = setUp();
  const handle = await finished("echo goodbye; kill -KILL $$");
  const terminal = box.terminal("nbs-ts", ["attach", handle]);
  await terminal.shows(`goodbye\n[session ${handle} ended with SIGKILL]`);
  expect(await terminal.exited).toBe(0);
});

test("Ctrl-C leaves a read-only view, and does not reach the session", async () => {
  const { box } = setUp();
  const handle = await box.ok("nbs-ts", ["create", "echo here; sleep 600"]);
  const terminal = box.terminal("nbs-ts", ["attach", handle, "--read-only"]);
  await terminal.shows("here");
  terminal.type("\x03");
  expect([await terminal.exited, await box.ok("nbs-ts", ["status", handle])]).toEqual([0, "alive"]);
});
