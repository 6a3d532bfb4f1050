import { type Sandbox, until } from "@nbs/testkit";
import { expect, test } from "vitest";
import { CHAT, CTRL_C, LEFT, paste, project, sitDown, UP } from "./typing.ts";

async function sentUpTo(box: Sandbox, last: string) {
  let texts: unknown[] = [];
  await until(async () => {
    const messages = await box.json("nbs-chat", ["read", CHAT, "--json"]);
    texts = messages.filter(({ handle }) => handle === "me").map(({ text }) => text);
    return texts.at(-1) === last;
  });
  return texts;
}

test("what is sent is the draft as edited, pasted or recalled, and never one that was cleared", async () => {
  const box = await project();
  const terminal = await sitDown(box);
  terminal.type(`wrong\x17漢字 👨‍👩‍👧x${LEFT}\x7f\x01> `);
  await terminal.shows(/me . > 漢字 x/);
  await until(() => {
    const buffer = terminal.emulator.buffer.active;
    return (
      buffer
        .getLine(buffer.baseY + buffer.cursorY)
        ?.getCell(buffer.cursorX)
        ?.getChars() === "漢"
    );
  });
  terminal.type(`\rsecret${CTRL_C}\r${UP}${UP} again\r`);
  terminal.type(paste("one\r\n/exit\r\x1b[2Jthree"));
  await terminal.shows(/me . one *\n +\/exit *\n +␛\[2Jthree/);
  terminal.type("\r//help\r/usr/bin/x fails\ra\x1b\rb\r");
  expect(await sentUpTo(box, "a\nb")).toEqual([
    "> 漢字 x",
    "> 漢字 x again",
    "one\n/exit\n\x1b[2Jthree",
    "/help",
    "/usr/bin/x fails",
    "a\nb",
  ]);
});

test("a paste of half a megabyte is one message", async () => {
  const box = await project();
  const terminal = await sitDown(box);
  const text = `${"a line of a long log\n".repeat(25_000)}its end`;
  terminal.type(paste(text.replaceAll("\n", "\r")));
  await terminal.shows("its end");
  terminal.type("\r");
  expect(await sentUpTo(box, text)).toHaveLength(1);
});

test("Tab completes handles and commands, and a mistyped command comes back", async () => {
  const box = await project();
  const worker = (await box.ok("nbs-workers", ["spawn", "nap", ".", "sleep 600", "--runtime=shell"])).trim();
  const terminal = await sitDown(box);
  terminal.type("/results ");
  await terminal.shows(`Tab: ${worker}`);
  // A shell cannot hear, so only @team is left.
  terminal.type(`${CTRL_C}@\thello\x04`);
  await terminal.shows(/clear the draft with Ctrl-C.*@team hello/s);
  terminal.type(CTRL_C + CTRL_C);
  await terminal.shows("Ctrl-D or /exit leaves.");
  terminal.type(`${CTRL_C}/res\t\t`);
  await terminal.shows("/results  [/resume]  /restart");
  terminal.type(`${CTRL_C}/sp\t`);
  await terminal.shows("[--worktree] SLUG TASK");
  terminal.type(`${CTRL_C}/serach it\r`);
  await terminal.shows("Did you mean /search?");
  await terminal.shows(/me . \/serach it/);
});
