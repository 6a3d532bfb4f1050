import { packageFile } from "@nbs/core";
import { until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { followScreen, sendInput } from "../src/index.ts";
import { setUp } from "./helpers.ts";

test("a followed screen comes at once, on each change, and last of all at the session's end", async () => {
  const { start } = setUp();
  const handle = await start("echo ready; read -r word; clear; echo last $word");
  const screens = [];
  for await (const screen of followScreen(handle, new AbortController().signal)) {
    if (screens.push(screen) && screen === "ready") await sendInput(handle, Buffer.from("words\r"));
  }
  expect(screens.at(-1)).toBe("last words");
});

// Attaches from each state that its stdin can be in, and notes how things stand before and after.
const HOST = `
const { execSync } = require("node:child_process");
const { attachSession } = require(process.argv[2]);
const { stdin, stdout } = process;
const counts = (emitter, names) => names.map((name) => emitter.listenerCount(name));
const state = () => JSON.stringify([
  stdin.isRaw, !!stdin.readableFlowing, String(execSync("stty -g", { stdio: ["inherit", "pipe"] })),
  counts(stdin, ["data", "end", "error"]), counts(stdout, ["resize"]), counts(process, ["SIGHUP", "SIGINT", "SIGTERM"]),
]);
(async () => {
  const same = [];
  for (const prepare of [() => {}, () => stdin.setRawMode(true).setEncoding("utf8"), () => stdin.resume()]) {
    prepare();
    const before = state();
    await attachSession(process.argv[3]);
    same.push(before === state());
  }
  require("node:fs").writeFileSync("same", same.join());
  process.exit();
})();`;

test("one process attaches again and again, and is left as it was each time", async () => {
  const { box, start, shows } = setUp();
  const handle = await start("cat");
  const terminal = box.terminal("node", [box.write("host.cjs", HOST), packageFile("nbs-ts", "dist/index.js"), handle]);
  for (const round of [1, 2, 3]) {
    // Each attach saves the window's title once it has the keyboard.
    await until(() => terminal.raw().split("\x1b[22;0t").length > round);
    terminal.type(`é${round}\r`);
    await shows(handle, `é${round}`);
    terminal.type("\x1c");
  }
  expect(await terminal.exited).toBe(0);
  expect(box.read("same")).toBe("true,true,true");
});
