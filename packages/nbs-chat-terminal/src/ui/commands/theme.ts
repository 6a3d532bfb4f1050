import type { ThemeName } from "../../source.ts";
import { THEME_NAMES, type Theme, themeOf } from "../theme.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { panel } from "./panels/panel.tsx";
import { picker } from "./panels/picker.ts";
import type { Flow, Row, Step } from "./panels/step.ts";
import { working } from "./panels/working.ts";

function sample(theme: Theme, user: string): Row[] {
  return [
    [],
    [
      { text: "  " },
      { text: "supervisor", style: theme.handle("supervisor") },
      { text: " 09:41 ", style: theme.muted },
      { text: `@${user}`, style: theme.mention },
      { text: " this is how a message looks.", style: theme.text },
    ],
    [
      { text: "  ✓ completed", style: theme.good },
      { text: "  " },
      { text: "▲ blocked", style: theme.warning },
      { text: "  " },
      { text: "✗ failed", style: theme.bad },
    ],
  ];
}

function themeNamed(text: string): ThemeName {
  const wanted = text.toLowerCase().replace(/\s+/g, "-").replace("color", "colour");
  const found = THEME_NAMES.find((name) => name.startsWith(wanted));
  if (!found) throw new Error(`No theme "${text.slice(0, 40)}". Use ${THEME_NAMES.join(", ")}.`);
  return found;
}

function saving(context: CommandContext, name: ThemeName): Step {
  context.showTheme(name);
  return working(context, "Save the theme", async () => {
    await context.saveTheme(name);
    return `Theme saved: ${themeOf(name).title}.`;
  });
}

export const theme: Command = {
  name: "theme",
  usage: "[NAME]",
  summary: "Choose the colours, with a preview",
  choices: (): readonly string[] => THEME_NAMES,
  run(rest: string, context: CommandContext): CommandResult {
    if (rest.trim() !== "") return panel(saving(context, themeNamed(rest.trim())));
    const initial = context.theme;
    const options = THEME_NAMES.map((value) => ({
      value,
      label: themeOf(value).title,
      note: value === initial ? "in use" : "",
    }));
    return panel(
      picker({
        title: "Theme",
        options,
        initial,
        verb: "save",
        below: (shown: Theme): Row[] => sample(shown, context.source.handle),
        onMove: (name: ThemeName): void => context.showTheme(name),
        onPick: (name: ThemeName, flow: Flow): void => flow.show(saving(context, name)),
        onCancel(flow: Flow): void {
          context.showTheme(initial);
          flow.finish();
        },
      }),
    );
  },
};
