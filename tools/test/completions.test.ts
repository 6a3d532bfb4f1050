// Presses Tab in real shells, with the script that an install provides.
import { installRoot } from "@nbs/core";
import { Sandbox, until } from "@nbs/testkit";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { completionFiles } from "../build/completions.ts";

const box = new Sandbox();
beforeAll(() => {
  for (const [name, bytes] of completionFiles(installRoot())) box.write(`../home/${name}`, bytes);
  for (const file of ["live.chat", "events.txt", "events/a", "my dir/my file", "../home/work/a"]) box.write(file, "");
  for (const chat of ["live.chat", "my dir/team.chat", "../home/own.chat"]) {
    for (const extension of ["", ".cursors", ".lock", ".meta"]) box.write(chat + extension, "");
  }
});
afterAll(() => box.dispose());

const SHELLS = { bash: ["--norc", "--noprofile"], zsh: ["-f"] };
// Ctrl-T writes the line as it stands to a file, and empties it.
const REPORT = {
  bash: `report() { printf '%s\\n' "$READLINE_LINE" >> "$LINES_FILE"; READLINE_LINE=; }; bind -x '"\\C-t": report'`,
  zsh: `report() { print -r -- "$BUFFER" >> "$LINES_FILE"; BUFFER=; }; zle -N report; bindkey -e '^T' report`,
};

let count = 0;
async function openShell(shell, setUp) {
  const file = box.write(`../tmp/lines-${count++}`, "");
  const terminal = box.terminal(shell, SHELLS[shell], { env: { LINES_FILE: file }, columns: 200, rows: 50 });
  terminal.type(`${REPORT[shell]}; ${setUp}; PS1="ready$((1 + 1))> "\r`);
  await terminal.shows("ready2>");
  const lines = () => box.read(file).split("\n").slice(0, -1);
  return {
    terminal,
    async lineAfter(keys) {
      const before = lines().length;
      terminal.type(`${keys}\x14`);
      await until(() => lines().length > before, terminal.screen);
      return lines()[before];
    },
  };
}

describe.each(Object.keys(SHELLS))("%s", (name) => {
  let shell: Awaited<ReturnType<typeof openShell>>;
  beforeAll(async () => {
    shell = await openShell(name, `set -u; . ~/nbs.${name}`);
  });

  test.each([
    ["nbs-bus pub", "lish "],
    ["nbs-bus he", "lp "],
    ["nbs-bus help pub", "lish "],
    ["nbs-bus --ver", "sion "],
    ["nbs-bus --completions=z", "sh "],
    ["nbs-bus --completions b", "ash "],
    ["nbs-chat-init --completions=z", "sh "],
    ["nbs-bus check events --j", "son "],
    ["nbs-bus check --ha", "ndle="],
    ["nbs-chat-init --dr", "y-run "],
    ["nbs-bus check ev", "ents/"],
    ["nbs-bus check --json ev", "ents/"],
    ["nbs-bus check --handle=a:b@c ev", "ents/"],
    ["nbs-bus check --handle builder ev", "ents/"],
    ["nbs-bus check -- ev", "ents/"],
    ["nbs-bus check ~/wo", "rk/"],
    ["nbs-chat read li", "ve.chat "],
    ["nbs-chat read my\\ dir/m", "y\\ file "],
    ["nbs-chat read my\\ dir/t", "eam.chat "],
    ["nbs-chat read my", "\\ dir/"],
    ["nbs-chat read ~/ow", "n.chat "],
    ["nbs-chat read ~/wo", "rk/"],
    ["nbs-chat read live.chat.m", "eta "],
    ["nbs-bus publish events builder note cr", "itical "],
    ["nbs-bus publish events --dedup-window 0 builder note l", "ow "],
    ["nbs-chat read live.chat > events.t", "xt "],
    ["nbs-workers spawn slug my", "\\ dir/"],
    ["nbs-workers spawn --skill=events.t", "xt "],
    ["nbs-workers list --root=ev", "ents/"],
    ["nbs-chat-init --root ev", "ents/"],
    ["nbs-ts create --name=a cat events.t", "xt "],
  ])("%j completes with %j", async (typed, added) => {
    expect(await shell.lineAfter(`${typed}\tX`)).toBe(`${typed}${added}X`);
  });

  test.each([
    ["another command's flag", "nbs-bus ack --j"],
    ["a file for a folder", "nbs-bus check li"],
    ["a file for a handle", "nbs-chat send live.chat li"],
    ["a file for a flag's text", "nbs-chat read --unread li"],
    ["a flag after --", "nbs-bus check -- --j"],
    ["a flag after the flags have ended", "nbs-ts create make --na"],
    ["an unknown command's flag", "nbs-bus nothing --he"],
  ])("%s is not offered", async (_, typed) => {
    expect(await shell.lineAfter(`${typed}\tX`)).toBe(`${typed}X`);
  });

  test("the commands are listed, without the hidden one", async () => {
    await box.ok("nbs-workers", ["settle", "--help"]);
    const { terminal, lineAfter } = await openShell(name, `. ~/nbs.${name}`);
    await lineAfter("nbs-workers \t\t");
    for (const command of ["dismiss", "search", "spawn", "wait"]) await until(() => terminal.raw().includes(command));
    expect(terminal.raw()).not.toContain("settle");
  });

  test("nothing above drew an error", () => {
    expect(shell.terminal.raw()).not.toMatch(/bash: |_nbs|_arguments|_describe/);
  });
});

test("zsh loads a tool's own script from fpath, and shows help beside each flag", async () => {
  box.write("../home/functions/_nbs-ts", await box.ok("nbs-ts", ["--completions", "zsh"]));
  const { terminal, lineAfter } = await openShell("zsh", "fpath+=~/functions; autoload compinit; compinit -D -u");
  expect(await lineAfter("nbs-ts cre\t--cw\tev\tX")).toBe("nbs-ts create --cwd=events/X");
  terminal.type("nbs-ts create --\t");
  await terminal.shows(/--cwd +-- The folder to run in \(default: this one\)/);
});

test.each([["--completions"], ["--completions=fish"], ["--completions=bash", "more"]])(
  "%s exits 4",
  async (...args) => {
    const stderr = "Error: --completions takes one shell. Write --completions=bash or --completions=zsh.\n";
    expect(await box.run("nbs-bus", args)).toMatchObject({ code: 4, stdout: "", stderr });
  },
);
