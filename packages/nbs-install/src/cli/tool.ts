import { type Invocation, JSON_OPTION, nearest, ROOT_OPTION, type SingleCommandTool, UsageError } from "@nbs/core";

const ACTIONS = ["install", "update", "uninstall"] as const;

export type Action = (typeof ACTIONS)[number];

function actionOf({ optionalArg, option }: Invocation): Action {
  const typed = optionalArg("action") ?? "install";
  const action = ACTIONS.find((name) => name === typed);
  if (!action) {
    const guess = nearest(typed, ACTIONS);
    throw new UsageError(`Unknown action "${typed}". ${guess ? `Did you mean ${guess}?` : "Use update or uninstall."}`);
  }
  const answer = ["agent", "profile", "language"].find((name) => option(name) !== undefined);
  if (action === "install" || !answer) return action;
  throw new UsageError(`${action} takes no --${answer}. To change an install, run nbs-install --${answer}=... again.`);
}

async function run(input: Invocation): Promise<number> {
  const action = actionOf(input);
  // Help and Tab completion need none of the installer.
  const { perform } = await import("./perform.ts");
  return perform(action, input);
}

export const installTool: SingleCommandTool = {
  name: "nbs-install",
  headline: "Usage: nbs-install [update | uninstall] [OPTIONS]",
  exitCodes: "0=done 1=failed-or-cancelled 2=nothing-to-update 4=bad-arguments",
  command: {
    summary: "Teach your agent CLIs to work with NBS: skills, commands, roles and a block in their instructions.",
    details:
      "On a terminal it asks what the flags leave open. update asks nothing, and saves a file that you changed as\n" +
      ".bak.<n> before it replaces it. uninstall removes what was installed, and keeps backups and project state.",
    arguments: [{ name: "action", optional: true, choices: ACTIONS }],
    options: {
      agent: { value: "HOSTS", help: "The hosts, such as claude,codex (default: as last time, else those found)" },
      scope: { value: "SCOPE", help: "local for this project, or global for all of yours (default: local)" },
      profile: { value: "PROFILE", help: "The roles' models: frontier, quality, balanced, budget or inherit" },
      language: { value: "LANGUAGE", help: "The language that agents write in, such as de or German; empty for none" },
      yes: { help: "Ask nothing, and take the defaults" },
      "dry-run": { help: "Print the plan with diffs, and write nothing" },
      json: JSON_OPTION,
      root: ROOT_OPTION,
    },
    example: "nbs-install --agent=claude,codex --scope=local --yes",
    run,
  },
};
