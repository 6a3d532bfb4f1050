import { EXIT, explain, NbsError, UsageError } from "../errors.ts";
import { VERSION } from "../layout.ts";
import { ClosedPipeError, note, print } from "../output.ts";
import { bind } from "./bind.ts";
import type { MultiCommandTool, ToolDefinition } from "./definition.ts";
import { commandHelp, toolHelp } from "./help.ts";
import { scan } from "./scan.ts";
import { type Target, unknownCommand } from "./usage-errors.ts";

function show(text: string): number {
  print(text);
  return EXIT.done;
}

function findCommand(tool: MultiCommandTool, name: string): Target {
  const command = Object.hasOwn(tool.commands, name) ? tool.commands[name] : undefined;
  if (!command) throw unknownCommand(tool, name);
  return { tool, name, path: `${tool.name} ${name}`, command };
}

async function runCommand(target: Target, argv: readonly string[]): Promise<number> {
  const { tool, path, command } = target;
  const scanned = scan(target, argv);
  if (scanned.kind === "run") return (await command.run(bind(command, scanned.words, scanned.options))) ?? EXIT.done;
  return show(scanned.kind === "help" ? commandHelp(tool, path, command) : `${tool.name} ${VERSION}`);
}

async function showCompletions(tool: ToolDefinition, argv: readonly string[]): Promise<number> {
  const { completionScript } = await import("./completions/script.ts");
  const script = completionScript(tool, argv);
  if (!script) throw new UsageError("--completions takes one shell. Write --completions=bash or --completions=zsh.");
  return show(script);
}

async function dispatch(tool: ToolDefinition, argv: readonly string[]): Promise<number> {
  if (argv[0] === "--completions" || argv[0]?.startsWith("--completions=")) return showCompletions(tool, argv);
  if ("command" in tool) return runCommand({ tool, name: tool.name, path: tool.name, command: tool.command }, argv);
  const [first, ...rest] = argv;
  if (first === undefined) {
    if (tool.withoutArguments === "help") return show(toolHelp(tool));
    note(toolHelp(tool));
    return EXIT.badArguments;
  }
  if (first === "--version") return show(`${tool.name} ${VERSION}`);
  if (first === "help" || first === "--help" || first === "-h") {
    const [topic] = rest;
    const isAboutTool = topic === undefined || topic === "help" || topic === "--help";
    return isAboutTool ? show(toolHelp(tool)) : runCommand(findCommand(tool, topic), ["--help"]);
  }
  return runCommand(findCommand(tool, first), rest);
}

/** Tells the user what went wrong, and gives the exit code. */
export function reportError(error: unknown): number {
  const cause = error instanceof NbsError ? error.cause : error;
  if (cause instanceof ClosedPipeError) return EXIT.done;
  note(error instanceof NbsError ? error.prefix + error.message : `Error: ${explain(error)}`);
  if (process.env.NBS_DEBUG === "1") note(process.getBuiltinModule("node:util").inspect(error));
  return error instanceof NbsError ? error.exitCode : EXIT.failed;
}

/** The whole life of a program: parses its arguments, runs the command, reports any error and exits. */
export function runTool(tool: ToolDefinition): void {
  const fail = (error: unknown): never => process.exit(reportError(error));
  process.on("uncaughtException", fail);
  dispatch(tool, process.argv.slice(2)).then((code: number): never => process.exit(code), fail);
}
