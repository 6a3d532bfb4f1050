import { isFolder, NbsError, processTable } from "@nbs/core";

/** Git sets these for its hooks. They would point every command at that repository, whatever its folder. */
const REPOSITORY_VARIABLES: readonly string[] = [
  "GIT_ALTERNATE_OBJECT_DIRECTORIES",
  "GIT_COMMON_DIR",
  "GIT_DIR",
  "GIT_INDEX_FILE",
  "GIT_NAMESPACE",
  "GIT_OBJECT_DIRECTORY",
  "GIT_PREFIX",
  "GIT_QUARANTINE_PATH",
  "GIT_WORK_TREE",
];

const MAKES_COMMITS = /^(am|cherry-pick|commit|commit-tree|merge|notes|rebase|revert|stash|tag)$/;
const FALLBACK_IDENTITY = { "user.name": "NBS", "user.email": "nbs@localhost" };
const STEP_MARKER = "NBS_GIT_STEP";
// Only the shell carries the marker, not a daemon that git leaves. It also takes git's output, which nobody may read.
const STEP_SCRIPT = `out=$(env -u ${STEP_MARKER} git "$@" 2>&1); code=$?; printf %s "$out" >&2; exit $code`;

export interface GitOptions {
  input?: string;
}

interface RunOptions extends GitOptions {
  /** An index file to use in place of the checkout's own. */
  index?: string;
  /** Makes it a step that runs to its end even if this process is killed. See `stepsEnded`. */
  step?: string;
}

/** Git ran, and refused. */
export class GitError extends NbsError {}

export function withoutRepository(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(env).filter(([name]) => !REPOSITORY_VARIABLES.includes(name) && !/^GIT_\w+_PATHSPECS$/.test(name)),
  );
}

/** For a command that starts an agent in a worktree. The agent inherits its environment, and would commit elsewhere. */
export function forgetRepository(): void {
  for (const name of REPOSITORY_VARIABLES) delete process.env[name];
}

async function missingIdentity(cwd: string): Promise<string[]> {
  const flags: string[] = [];
  for (const [key, value] of Object.entries(FALLBACK_IDENTITY)) {
    const own = (await gitAnswer(cwd, ["config", key])) || (key === "user.email" && process.env.EMAIL);
    if (!own) flags.push("-c", `${key}=${value}`);
  }
  return flags;
}

export async function runGit(cwd: string, args: readonly string[], options: RunOptions = {}): Promise<string> {
  const { input = "", index, step } = options;
  const { execa } = await import("execa");
  const verb = args.find((word, at) => !word.startsWith("-") && !/^-[cC]$/.test(args[at - 1] ?? "")) ?? "";
  if (!isFolder(cwd)) throw new NbsError(`Cannot run git ${verb}: the folder ${cwd} is gone.`);
  const all = [...(MAKES_COMMITS.test(verb) ? await missingIdentity(cwd) : []), ...args];
  // Without optional locks, a look never gets in the way of someone's commit.
  const own = { GIT_OPTIONAL_LOCKS: "0", GIT_TERMINAL_PROMPT: "0", GIT_INDEX_FILE: index, [STEP_MARKER]: step };
  const result = await execa(step ? "sh" : "git", step ? ["-c", STEP_SCRIPT, "git", ...all] : all, {
    cwd,
    input,
    env: { ...withoutRepository(process.env), ...own },
    extendEnv: false,
    detached: step !== undefined,
    reject: false,
  });
  if (!result.failed) return result.stdout;
  if (result.code === "ENOENT") throw new NbsError("Cannot run git: it is not on the PATH. Install it.");
  const words = (result.stderr || result.stdout || result.shortMessage || "").trim().replace(/\s*\n\s*/g, " ");
  const Failure = result.exitCode === undefined ? NbsError : GitError;
  throw new Failure(`git ${verb} failed: ${words.slice(0, 2000)}`);
}

/** Runs git in `cwd`, and gives its output less the last line end. Commits are by NBS if the user has no identity. */
export function git(cwd: string, args: readonly string[], { input }: GitOptions = {}): Promise<string> {
  return runGit(cwd, args, { input });
}

/** For a question to which git says no by failing. */
export function gitAnswer(cwd: string, args: readonly string[]): Promise<string | undefined> {
  return runGit(cwd, args).catch((error: unknown): undefined => {
    if (!(error instanceof GitError)) throw error;
  });
}

/** For a command given `-z`. */
export async function gitList(cwd: string, args: readonly string[], options?: RunOptions): Promise<string[]> {
  return (await runGit(cwd, args, options)).split("\0").filter(Boolean);
}

export function commitOf(cwd: string, revision: string): Promise<string | undefined> {
  return gitAnswer(cwd, ["rev-parse", "--quiet", "--verify", `${revision}^{commit}`]);
}

/** The full name of the branch that is checked out; none if HEAD is detached. */
export function currentBranch(cwd: string): Promise<string | undefined> {
  return gitAnswer(cwd, ["symbolic-ref", "--quiet", "HEAD"]);
}

export function shortBranch(ref: string): string {
  return ref.replace(/^refs\/heads\//, "");
}

/** Waits for the steps of this name that a killed process left running. */
export async function stepsEnded(step: string): Promise<void> {
  const table = processTable();
  while (table.entries().some(({ pid }) => table.variable(pid, STEP_MARKER) === step)) {
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}
