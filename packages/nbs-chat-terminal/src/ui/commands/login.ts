import type { Login } from "../../source.ts";
import { chordOf } from "../input/chord.ts";
import type { KeyEvent } from "../input/keys.ts";
import { editLine, type Line } from "../input/line.ts";
import { reasonOf } from "../line.ts";
import { wrapLines } from "../text.ts";
import type { Theme } from "../theme.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { panel } from "./panels/panel.tsx";
import { type Flow, LEAVING, type Picture, type Room, type Step } from "./panels/step.ts";

const EMPTY: Line = { text: "", caret: 0, killed: "" };

/** It keeps the keyboard while it checks, so that a second paste cannot land in the draft. */
function tokenPrompt(context: CommandContext, server: Login, firstProblem: string): Step {
  let [line, problem, isChecking] = [EMPTY, firstProblem, false];

  async function check(token: string, flow: Flow): Promise<void> {
    [line, problem, isChecking] = [EMPTY, "", true];
    try {
      const report = await server.submit(token);
      flow.finish();
      context.notify(report, false);
      context.reconnect();
    } catch (error) {
      [problem, isChecking] = [reasonOf(error), false];
      flow.redraw();
    }
  }

  return {
    press(event: KeyEvent, flow: Flow): void {
      const chord = chordOf(event);
      if (LEAVING.includes(chord)) flow.finish();
      else if (isChecking) return;
      else if (chord !== "return") line = editLine(line, event) ?? line;
      else if (line.text.trim() !== "") void check(line.text.trim(), flow);
    },
    draw({ columns }: Room, theme: Theme): Picture {
      const dots = "•".repeat(Math.max(0, Math.min(line.text.length, columns - 10)));
      const field = [
        { text: "❯ Token ", style: theme.accent },
        { text: isChecking ? "checking…" : dots, style: theme.text },
        { text: " ", style: { inverse: !isChecking } },
      ];
      const complaint = problem === "" ? [] : wrapLines(`✗ ${problem.slice(0, 1000)}`, columns);
      return {
        title: `Log in to ${server.serverUrl}`,
        rows: [field, ...complaint.map((text) => [{ text, style: theme.bad }])],
        footer: "Enter log in · Esc cancel · nbs-serve --print-token shows it there",
      };
    },
  };
}

export const login: Command = {
  name: "login",
  summary: "Give a server's token, unseen, and store it",
  changes: true,
  // It throws nothing, as that would put a token that followed it back in the draft.
  run(rest: string, context: CommandContext): CommandResult {
    if (!context.source.login) return "This team is on this machine, and needs no login. /login is for --server.";
    const problem = rest.trim() === "" ? "" : "What followed /login was dropped. Give the token here, unseen.";
    return panel(tokenPrompt(context, context.source.login, problem));
  },
};
