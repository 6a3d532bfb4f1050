import { type TestTerminal, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { COMMANDS } from "../src/ui/commands/table.ts";
import { themeOf } from "../src/ui/theme.ts";
import { CHAT, CTRL_C, DOWN, END, ESCAPE, HOME, PAGE_DOWN, project, sitDown, stopsShowing } from "./typing.ts";

async function spawned(terminal: TestTerminal, slug: string) {
  const name = new RegExp(`Spawned (${slug}-[0-9a-f]{4})\\.`);
  await terminal.shows(name);
  return name.exec(terminal.screen())?.[1] ?? "";
}

test("/help lists every command, /search and /filter narrow the chat, and /exit leaves", async () => {
  const box = await project();
  await box.ok("nbs-chat", ["send", CHAT, "anna", "Apples are ripe"]);
  await box.ok("nbs-chat", ["send", CHAT, "bert", "Pears are not"]);
  const terminal = await sitDown(box);
  terminal.type("/search APPLES\r");
  await stopsShowing(terminal, "Pears are not");
  await terminal.shows("Apples are ripe");
  terminal.type("/filter @bert\r");
  await terminal.shows("Pears are not");
  await stopsShowing(terminal, "Apples are ripe");
  terminal.type("/filter\r");
  await terminal.shows(/Apples are ripe.*Pears are not/s);

  terminal.type(`/help\r${END}`);
  await terminal.shows("Put back what was cut");
  terminal.resize(100, 60);
  terminal.type(HOME);
  for (const { summary } of COMMANDS) await terminal.shows(summary);
  terminal.type("/exit\r");
  expect(await terminal.exited).toBe(0);
});

test("a worker is spawned with its task as typed, and its long results scroll", async () => {
  const box = await project();
  const terminal = await sitDown(box);
  const task = `echo '"a"  --role=$b' > said; nbs-workers finish $NBS_HANDLE completed "$(seq -f 'row %g;' 300)"`;
  terminal.type(`/spawn --runtime=shell count ${task}\r`);
  const name = await spawned(terminal, "count");
  await box.ok("nbs-workers", ["wait", name]);
  expect(box.read("said")).toBe('"a"  --role=$b\n');

  terminal.type("/results ");
  await terminal.shows(`Tab: ${name}`);
  terminal.type("\r\r");
  await terminal.shows(/Results of count.*row 2;.*more below/s);
  terminal.type(PAGE_DOWN);
  await terminal.shows(/Results of count.*row 20;.*more below/s);
  terminal.type(END);
  await terminal.shows(/row 300;.*End ·/s);
  terminal.type(ESCAPE);
  await stopsShowing(terminal, "Results of");
  terminal.type("/last\r");
  await terminal.shows(/Results of count.*row 2;/s);
});

test("the form keeps what was typed when a spawn fails; /restart and /dismiss ask first", async () => {
  const box = await project();
  const terminal = await sitDown(box);
  terminal.type("/spawn Bad_Slug! do it\r");
  await terminal.shows(/small letters, digits.*me . \/spawn Bad_Slug! do it/s);
  terminal.type(`${CTRL_C}/spawn\r\r`);
  await terminal.shows("Slug cannot be empty.");
  terminal.type("nap\recho $$ >> runs; sleep 600\t\tshel\r");
  await terminal.shows(/Spawn a worker.*sleep 600.*✗ [^\n]*shel/s);
  terminal.type("l\r");
  const name = await spawned(terminal, "nap");
  const runs = () => (box.exists("runs") ? box.read("runs").split("\n").length - 1 : 0);
  await until(() => runs() === 1);
  await terminal.shows(new RegExp(`^ . ${name} +│`, "m"));
  for (const [line, answer] of [
    [`/dismiss ${name}x`, `Did you mean ${name}?`],
    ["/restart nobody", "No member is called nobody."],
    ["/results nap", `No worker is called nap. Did you mean ${name}?`],
  ]) {
    terminal.type(`${line}\r`);
    await terminal.shows(answer);
    terminal.type(CTRL_C);
  }

  terminal.type("/restart\r");
  await terminal.shows(/Restart the whole team\?.*❯ No/s);
  terminal.type("\r");
  await terminal.shows("Nothing was changed.");
  terminal.type(`/restart ${name}\ryes\r`);
  await until(() => runs() === 2);
  await terminal.shows(`${name} started`);

  // The first terminal may still hold the moment of the restart in which the worker was down.
  const next = await sitDown(box);
  next.type("/dismiss ");
  await next.shows(`Tab: ${name}`);
  next.type("\r");
  await next.shows(new RegExp(`❯ ${name}`));
  next.type("\r");
  await next.shows(`${name} still runs`);
  next.type(`${DOWN}\r`);
  await next.shows(`Dismissed ${name}.`);
  expect(await box.ok("nbs-workers", ["status", name])).toContain("dismissed");
});

test("a failed worker's notice says how to clear it, and leaves a small screen to the chat", async () => {
  const box = await project();
  const name = (await box.ok("nbs-workers", ["spawn", "bad", ".", "exit 3", "--runtime=shell"])).trim();
  await box.run("nbs-workers", ["wait", name]);
  await until(async () => (await box.ok("nbs-workers", ["status", name, "--json"])).match(/"alive": ?false/));
  const terminal = await sitDown(box);
  await terminal.shows(`${name} has failed → /results ${name}, then /dismiss ${name} clears it`);
  terminal.type(`/restart ${name}\r`);
  await terminal.shows(/Yes +It is not running/);
  terminal.type("\r");
  await terminal.shows("Nothing was changed.");

  terminal.resize(50, 14);
  terminal.type("/spawn Bad! x\r");
  await terminal.shows(/^ NBS.*\n(.*\n){7} ✗ The slug.*\n.*… *\n─{50}\n/);
  terminal.type(`${CTRL_C}/dismiss ${name}\r`);
  await terminal.shows(`Dismissed ${name}.`);
  await stopsShowing(terminal, "waiting for you");
  terminal.type(`/results ${name}\r`);
  await terminal.shows(`${name}: dismissed`);
});

test("/pause, /resume, /decisions and /doctor report, also to a user who has typed on", async () => {
  const box = await project();
  const decision = ["Use SQLite", "--participants=anna", "--rationale=No server to run"];
  await box.ok("nbs-scribe-log", [".nbs/scribe/dev-log.md", ...decision]);
  const terminal = await sitDown(box);
  terminal.type("/pause\rtyped on");
  await terminal.shows("Paused.");
  await terminal.shows(/me . typed on/);
  expect(box.exists(".nbs/control-pause")).toBe(true);
  terminal.type(`${CTRL_C}/resume\r`);
  await terminal.shows("Resumed.");
  expect(box.exists(".nbs/control-pause")).toBe(false);
  terminal.type("/decisions sqlite\r");
  await terminal.shows("No server to run");
  terminal.type("/doctor\r");
  await terminal.shows(/─ Doctor ─.*ok +pty/s);
});

test("/pipeline runs, shows and aborts a story, and Esc does not lose a late report", async () => {
  const box = await project();
  box.write(".nbs/workflows/w.md", "---\nstages:\n- id: build\n  run: test -e go && touch began && sleep 600\n---\n");
  const first = await box.run("nbs-pipeline", ["run", "tale", "Tell it", "--workflow=w", "--max-retries=0"]);
  expect(first.code).toBe(1);
  const terminal = await sitDown(box);
  terminal.type("/pipeline\r");
  await terminal.shows(/tale +w +build +blocked/);
  box.write("go", "");
  terminal.type("/pipeline run tale\r");
  await terminal.shows("Story tale is running");
  await until(() => box.exists("began"));
  terminal.type("/pipeline abort tale\r\x1b/");
  await terminal.shows(/\/last shows the report|Story tale is aborted/);
  terminal.type("last\r");
  await terminal.shows(/─ Abort tale ─.*Story tale is aborted/s);
  terminal.type("/pipeline tale\r");
  await terminal.shows(/─ Story tale ─.*aborted/s);
  terminal.type("/pipeline nothing\r");
  await terminal.shows(/(✗|failed).*story 'nothing'.*\/pipeline/is);
});

test("/theme previews on the whole screen, Esc restores, and Enter saves for the next start", async () => {
  const box = await project();
  const saved = async () => (await box.ok("nbs-config", ["get", "theme"])).trim();
  const headerIs = ({ emulator }: TestTerminal, name: "dark" | "light") => {
    const colour = () => emulator.buffer.active.getLine(0)?.getCell(1)?.getBgColor();
    return until(() => `ansi256(${colour()})` === themeOf(name).selected.backgroundColor);
  };
  const terminal = await sitDown(box);
  await headerIs(terminal, "dark");
  terminal.type(`/theme\r${DOWN}`);
  await terminal.shows(/❯ Light.*how a message looks.*▲ blocked/s);
  await headerIs(terminal, "light");
  terminal.type(ESCAPE);
  await headerIs(terminal, "dark");
  expect(await saved()).toBe("dark");

  terminal.type(`/theme\r${DOWN}\r`);
  await terminal.shows("Theme saved: Light.");
  expect(await saved()).toBe("light");
  const next = await sitDown(box);
  await headerIs(next, "light");
  next.type("/theme no colour\r");
  await next.shows("Theme saved: No colour.");
  next.type("/theme pink\r");
  await next.shows("Use dark, light, high-contrast, no-colour.");
  expect(await saved()).toBe("no-colour");
});
