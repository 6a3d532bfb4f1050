import type { Action } from "../../source.ts";
import { firstWord, misuse } from "./arguments.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";
import { type Field, form } from "./panels/form.ts";
import { panel } from "./panels/panel.tsx";
import type { Step } from "./panels/step.ts";
import { acting, working } from "./panels/working.ts";

type Spawn = Extract<Action, { kind: "spawn" }>;

const FIELDS: readonly Field[] = [
  { label: "Slug", hint: "such as fix-auth", required: true },
  { label: "Task", hint: "what it is to do", required: true },
  { label: "Role", hint: "none" },
  { label: "Runtime", hint: "the project's" },
  { label: "Worktree", hint: "no; yes gives it a branch of its own" },
];

function slugProblem(slug: string): string | undefined {
  if (/^[a-z0-9]+(-[a-z0-9]+)*$/.test(slug)) return slug.length > 48 ? "A slug has at most 48 characters." : undefined;
  return "The slug names the worker: use small letters, digits and single hyphens, such as fix-auth.";
}

/** Options come before the slug. All that follows the slug is the task, as it was typed. */
function parse(text: string, options: Partial<Spawn> = {}): Spawn {
  const [word, rest] = firstWord(text);
  if (word === "--worktree") return parse(rest, { ...options, worktree: true });
  const [, option, attached] = /^--(role|runtime)(?:=(.*))?$/.exec(word) ?? [];
  if (option !== undefined) {
    const [value, after] = attached === undefined ? firstWord(rest) : [attached, rest];
    if (value === "") throw misuse(spawn, `--${option} needs a value.`);
    return parse(after, { ...options, [option]: value });
  }
  if (word.startsWith("-")) throw misuse(spawn, `Unknown option ${word}.`);
  if (rest === "") throw misuse(spawn, "Give a slug and a task.");
  if (/^--(?:role|runtime|worktree)\b/.test(rest)) throw misuse(spawn, "Options go before the slug.");
  const problem = slugProblem(word);
  if (problem) throw new Error(problem);
  return { ...options, kind: "spawn", slug: word, task: rest };
}

function spawnForm(context: CommandContext): Step {
  return form("Spawn a worker", FIELDS, (values, flow, again) => {
    const [slug = "", , role, runtime, worktree = "no"] = values.map((value) => value.trim() || undefined);
    const problem = slugProblem(slug);
    if (problem) return flow.show(again(problem));
    if (!/^(?:y|yes|n|no)$/i.test(worktree)) return flow.show(again("Worktree is yes or no."));
    const action: Spawn = { kind: "spawn", slug, task: values[1] ?? "", role, runtime, worktree: /^y/i.test(worktree) };
    flow.show(working(context, `Spawn ${slug}`, () => context.source.act(action), again));
  });
}

export const spawn: Command = {
  name: "spawn",
  usage: "[--role=R] [--runtime=R] [--worktree] SLUG TASK",
  summary: "Start a worker; alone, it opens a form",
  changes: true,
  run(rest: string, context: CommandContext): CommandResult {
    if (rest.trim() === "") return panel(spawnForm(context));
    const action = parse(rest);
    return panel(acting(context, `Spawn ${action.slug}`, action));
  },
};
