import {
  type CommandDefinition,
  findRoot,
  JSON_OPTION,
  type OptionDefinition,
  print,
  printJson,
  printLines,
  ROOT_OPTION,
  textArgument,
  UsageError,
} from "@nbs/core";
import { moveSetting, setSetting, unsetSetting } from "../change.ts";
import { findKey } from "../keys.ts";
import { migrate } from "../migrations/migrate.ts";
import type { MigrationReport } from "../migrations/migration.ts";
import { checkScope, type FileScope } from "../scopes.ts";
import { settingsRoot } from "../settings-root.ts";
import { cell } from "./reading.ts";

const SCOPE_OPTION: OptionDefinition = {
  value: "SCOPE",
  help: "global, user, project or local (default: local in a project, else user)",
};

function namedScope(root: string, typed: string | undefined): FileScope | undefined {
  return typed === undefined ? undefined : checkScope(root, typed);
}

export const set: CommandDefinition = {
  summary: "Store a value",
  arguments: [{ name: "key" }, { name: "value", many: true, text: true }],
  options: { scope: SCOPE_OPTION, root: ROOT_OPTION },
  details: "A list or command is several words after --, or one line that is split at spaces. - reads stdin.",
  example: "nbs-config set mode ask --scope=user",
  async run({ arg, args, option }): Promise<void> {
    const root = settingsRoot(findRoot(option("root")));
    const [first = "", ...rest] = args("value");
    const { name, kind } = findKey(arg("key"));
    if (rest.length > 0 && !kind.parse(["word"])) {
      throw new UsageError(
        `${name} takes one value, and "${rest[0]}" is a second. Put a value with spaces in quotes, and name a scope as --scope=user.`,
      );
    }
    const typed = rest.length > 0 ? [first, ...rest] : textArgument(first, "value");
    const { value, scope, file } = await setSetting(root, name, typed, namedScope(root, option("scope")));
    print(`Set ${name} to ${cell(value)} in ${scope} (${file})`);
  },
};

export const unset: CommandDefinition = {
  summary: "Remove a key from one scope",
  arguments: [{ name: "key" }],
  options: { scope: SCOPE_OPTION, root: ROOT_OPTION },
  example: "nbs-config unset model --scope=project",
  async run({ arg, option }): Promise<void> {
    const root = settingsRoot(findRoot(option("root")));
    const { key, scope, file, removed } = await unsetSetting(root, arg("key"), namedScope(root, option("scope")));
    print(`${removed ? `Removed ${key} from` : `${key} was not set in`} ${scope} (${file})`);
  },
};

export const move: CommandDefinition = {
  summary: "Move a key from one scope to another",
  arguments: [{ name: "key" }],
  options: {
    from: { value: "SCOPE", help: "Where it is: global, user, project or local" },
    to: { value: "SCOPE", help: "Where it goes. A list is merged with the one there" },
    trust: { help: "Move it even if that puts an untrusted value in force" },
    root: ROOT_OPTION,
  },
  example: "nbs-config move model --from=local --to=user",
  async run({ arg, option, flag }): Promise<void> {
    const root = settingsRoot(findRoot(option("root")));
    const [from, to] = [namedScope(root, option("from")), namedScope(root, option("to"))];
    if (!from || !to) throw new UsageError("move needs both --from=SCOPE and --to=SCOPE.");
    const { key, file } = await moveSetting(root, arg("key"), { from, to, trust: flag("trust") });
    print(`Moved ${key} from ${from} to ${to} (${file})`);
  },
};

function reportLines({ id, summary, status, files }: MigrationReport): string[] {
  const verb = status === "pending" ? "would change" : "changed";
  return [`${id}  ${status}  ${summary}`, ...files.map((file) => `  ${verb} ${file}`)];
}

export const migrateCommand: CommandDefinition = {
  summary: "Bring the project's stored files up to date",
  options: { "dry-run": { help: "Show what would change, and change nothing" }, json: JSON_OPTION, root: ROOT_OPTION },
  example: "nbs-config migrate --dry-run",
  async run({ option, flag }): Promise<void> {
    const reports = await migrate(findRoot(option("root")), { dryRun: flag("dry-run") });
    if (flag("json")) printJson(reports);
    else printLines(reports.flatMap(reportLines));
  },
};
