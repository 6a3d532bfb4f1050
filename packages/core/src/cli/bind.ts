// cac binds words and options to a command's definition. It turns `007` into 7 and drops `-`, so
// it only ever sees placeholders: a NUL, which no argument can hold, and an index.
import { cac } from "cac";
import type { ArgumentDefinition, CommandDefinition, Invocation } from "./definition.ts";

function cacArgument({ name, optional, many }: ArgumentDefinition): string {
  const label = many ? `...${name}` : name;
  return optional ? `[${label}]` : `<${label}>`;
}

export function bind(
  command: CommandDefinition,
  words: readonly string[],
  options: ReadonlyMap<string, string | true>,
): Invocation {
  const hidden: string[] = [];
  const hide = (text: string): string => `\0${hidden.push(text) - 1}`;
  const reveal = (value: unknown): string | undefined =>
    typeof value === "string" ? hidden[Number(value.slice(1))] : undefined;

  const definitions = command.arguments ?? [];
  const cli = cac();
  const parser = cli.command(["run", ...definitions.map(cacArgument)].join(" "));
  // Options go by number, as cac gives names that start with `no-` or hold a hyphen a meaning.
  const names = Object.keys(command.options ?? {});
  const key = (name: string): string => `option${names.indexOf(name)}`;
  for (const name of names) parser.option(`--${key(name)}${command.options?.[name]?.value ? " <value>" : ""}`, "");
  parser.action((...values: unknown[]): unknown[] => values);

  const flags = [...options].map(([name, value]) =>
    value === true ? `--${key(name)}` : `--${key(name)}=${hide(value)}`,
  );
  cli.parse(["", "", "run", ...words.map(hide), ...flags], { run: false });
  const values: unknown[] = cli.runMatchedCommand();

  const args = (name: string): string[] =>
    [values[definitions.findIndex((argument) => argument.name === name)]].flat().flatMap((one) => reveal(one) ?? []);
  return {
    args,
    optionalArg: (name: string): string | undefined => args(name)[0],
    arg(name: string): string {
      const [value] = args(name);
      if (value === undefined) throw new Error(`The command defines no required argument named ${name}`);
      return value;
    },
    option: (name: string): string | undefined => reveal(cli.options[key(name)]),
    flag: (name: string): boolean => cli.options[key(name)] === true,
  };
}
