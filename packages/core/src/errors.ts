/** The exit codes that every tool shares. A tool may add its own. */
export const EXIT = { done: 0, failed: 1, notFound: 2, timedOut: 3, badArguments: 4 } as const;

export interface NbsErrorOptions {
  cause?: unknown;
  exitCode?: number;
  /** What the command line prints before the message. The default is `Error: `. */
  prefix?: string;
}

/** A failure that the user can act on. The message is one line: the cause, then the fix. */
export class NbsError extends Error {
  readonly exitCode: number;
  readonly prefix: string;

  constructor(message: string, { cause, exitCode = EXIT.failed, prefix = "Error: " }: NbsErrorOptions = {}) {
    super(message, { cause });
    this.exitCode = exitCode;
    this.prefix = prefix;
  }
}

export class UsageError extends NbsError {
  constructor(message: string, options: NbsErrorOptions = {}) {
    super(message, { exitCode: EXIT.badArguments, ...options });
  }
}

export class NotFoundError extends NbsError {
  constructor(message: string, options: NbsErrorOptions = {}) {
    super(message, { exitCode: EXIT.notFound, ...options });
  }
}

/** The `code` of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Runs a file operation, and gives `undefined` where the path does not exist. */
export function unlessMissing<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    const code = errorCode(error);
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw error;
  }
}

const SYSTEM_ERRORS: Record<string, readonly [cause: string, fix: string]> = {
  E2BIG: ["the argument list is too long", "Pass less text, or put it in a file"],
  EACCES: ["permission denied", "Check the owner and mode of it and its folder"],
  EBADF: ["it is closed, or open the wrong way", "Check the command's redirections"],
  EDQUOT: ["the disk quota is used up", "Free some space and try again"],
  EEXIST: ["something else is in the way", "Move it aside and try again"],
  EFBIG: ["the file is too large", "Raise the file size limit"],
  EIO: ["input/output error", "Check the disk and try again"],
  EISDIR: ["it is a folder", "Name a file"],
  ELOOP: ["too many symbolic links", "Check the links in the path"],
  EMFILE: ["too many open files", "Raise the limit with ulimit -n"],
  ENAMETOOLONG: ["the name is too long", "Use a shorter one"],
  ENFILE: ["the system has too many open files", "Close some programs and try again"],
  ENOENT: ["no such file or folder", "Check the path"],
  ENOSPC: ["no space left on the disk", "Free some space and try again"],
  ENOTDIR: ["part of the path is not a folder", "Check the path"],
  ENOTEMPTY: ["the folder is not empty", "Move it aside and try again"],
  EPERM: ["operation not permitted", "Check the owner and mode of it and its folder"],
  EROFS: ["the file system is read-only", "Use a writable folder"],
};

/** One line for any thrown value. For a system error it names the path, the cause and the fix. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const code = errorCode(error);
  if (code === "ENOENT" && "syscall" in error && error.syscall === "uv_cwd") {
    return "the current folder no longer exists. Change to one that does.";
  }
  const known = code === undefined ? undefined : SYSTEM_ERRORS[code];
  if (!known) return error.message;
  const where = "path" in error && typeof error.path === "string" ? `${error.path}: ` : "";
  return `${where}${known[0]} (${code}). ${known[1]}.`;
}

/** Names the path that the user knows in a system error, which may have none, or a temporary one. */
export function withPath(error: unknown, path: string): unknown {
  return errorCode(error) === undefined ? error : Object.assign(error as Error, { path });
}

/** Says what was being done when `cause` was thrown. An `NbsError` already says so, and passes through. */
export function failure(doing: string, cause: unknown): NbsError {
  if (cause instanceof NbsError) return cause;
  const why = explain(cause);
  const path = cause instanceof Error && "path" in cause ? String(cause.path) : undefined;
  const repeatsPath = path !== undefined && doing.endsWith(` ${path}`) && why.startsWith(`${path}: `);
  return new NbsError(`${doing}: ${repeatsPath ? why.slice(path.length + 2) : why}`, { cause });
}
