import { taskPath, type WorkerId } from "./worker-id.ts";
import type { Worktree } from "./worktree/ensure.ts";

const MAX_TASK_IN_PROMPT = 64 * 1024;

const REPORT_BY_MESSAGE = `You have no shell, so your last message is your report: what you did or found, and what is left.
Start it with "FAILED:" if the task cannot be done, and with "ESCALATED:" if you need a decision or access.`;

function reportByCommand(name: string): string {
  return `When you are done, report with this command, then end your turn:

nbs-workers finish ${name} completed "<what you did, how you checked it, and what is left>"

Use "failed" in place of "completed" if the task cannot be done, and "escalated" if you need a decision or access.`;
}

function inWorktree({ path, branch }: Worktree, hasShell: boolean): string {
  const commit = hasShell
    ? " Stay on that branch, and commit your work before you report: only commits are merged."
    : "";
  return `\nYou have a git worktree of your own, ${path}, on the branch ${branch}. Change the project's files only there.${commit}`;
}

export function firstPrompt(worker: WorkerId, task: string, hasShell: boolean, worktree?: Worktree): string {
  const fits = Buffer.byteLength(task) <= MAX_TASK_IN_PROMPT;
  return `You are a worker with one task. Your task file is ${taskPath(worker)}${worktree ? inWorktree(worktree, hasShell) : ""}

${fits ? `The task:\n\n${task}` : "The task is too long to show here. Read all of it in the Task section of that file."}

${hasShell ? reportByCommand(worker.name) : REPORT_BY_MESSAGE}`;
}

export function goOnPrompt(worker: WorkerId, hasShell: boolean): string {
  return `NBS has restarted you, and the task in ${taskPath(worker)} is still open. Check how far it has got, and go on.

${hasShell ? reportByCommand(worker.name) : REPORT_BY_MESSAGE}`;
}

export function completedPrompt(worker: WorkerId): string {
  return `You are a worker that has completed its task. The task and your report are in ${taskPath(worker)}
Read them, and do not do the task again. You may be sent messages about it.`;
}
