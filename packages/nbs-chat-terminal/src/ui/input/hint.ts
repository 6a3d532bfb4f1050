import type { TeamView } from "nbs-team";
import { synopsisOf } from "../commands/arguments.ts";
import { COMMANDS } from "../commands/table.ts";
import { widthOf } from "../text.ts";
import { completionsAt } from "./completion.ts";
import type { Editor } from "./editor.ts";

/** Drops options from the front until the chosen one is in sight. */
function listOptions(options: readonly string[], chosen: number, columns: number): string {
  const words = options.map((option, index) => (index === chosen ? `[${option}]` : option));
  let first = 0;
  while (first < chosen && widthOf(words.slice(first, chosen + 1).join("  ")) > columns - 9) first += 1;
  return `Tab: ${first > 0 ? "… " : ""}${words.slice(first).join("  ")}`;
}

/** The line under the draft: what Tab offers, or how the command is used. */
export function hintFor(editor: Editor, team: TeamView | undefined, columns: number): string | undefined {
  if (editor.cycle) return listOptions(editor.cycle.options, editor.cycle.index, columns);
  const { start, options } = completionsAt(editor, team);
  const only = start === 0 && options.length === 1 ? options[0] : undefined;
  const word = only ?? /^\/\w+(?=\s)/.exec(editor.text.slice(0, 20))?.[0].toLowerCase();
  const command = COMMANDS.find(({ name }) => `/${name}` === word);
  if (command && (only !== undefined || options.length === 0)) return `${synopsisOf(command)}  ${command.summary}`;
  return options.length > 0 ? listOptions(options, -1, columns) : undefined;
}
