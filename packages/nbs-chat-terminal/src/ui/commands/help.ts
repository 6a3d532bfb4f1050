import { synopsisOf } from "./arguments.ts";
import type { Command, CommandResult } from "./command.ts";
import { pager } from "./panels/pager.ts";
import { panel } from "./panels/panel.tsx";
import { SCREEN_KEYS } from "./screen-keys.ts";

type Entry = readonly [name: string, what: string];

const NAME_COLUMNS = 24;

const INPUT_KEYS: readonly Entry[] = [
  ["Enter", "Send"],
  ["Alt-Enter, Ctrl-J", "Start a new line"],
  ["Tab, Shift-Tab", "Complete a @handle, a /command or its argument"],
  ["Up, Down", "Move in the draft, then through the history"],
  ["Ctrl-C", "Clear the draft; Up brings it back"],
  ["Ctrl-A, Ctrl-E", "Go to the start or the end of the line"],
  ["Alt-B, Alt-F", "Go a word back or forward"],
  ["Ctrl-W, Alt-D", "Cut the word before or after the caret"],
  ["Ctrl-U, Ctrl-K", "Cut to the start or the end of the line"],
  ["Ctrl-Y", "Put back what was cut"],
];

function section(title: string, entries: readonly Entry[]): string {
  const lines = entries.map(([name, what]) => {
    const head = `  ${name}  `;
    return head.length > NAME_COLUMNS
      ? `  ${name}\n${" ".repeat(NAME_COLUMNS)}${what}`
      : head.padEnd(NAME_COLUMNS) + what;
  });
  return [title, ...lines].join("\n");
}

/** The table holds this command too, so it is asked for only when needed. */
export function helpFor(commands: () => readonly Command[]): Command {
  return {
    name: "help",
    summary: "List the commands and keys",
    run(): CommandResult {
      const listed = commands().map((command): Entry => [synopsisOf(command), command.summary]);
      const sections = [
        section("Commands", [...listed, ["//TEXT", "Send a message that starts with a slash"]]),
        section("Keys of the screen", SCREEN_KEYS),
        section("Keys of the draft", INPUT_KEYS),
      ];
      return panel(pager("Help", sections.join("\n\n")));
    },
  };
}
