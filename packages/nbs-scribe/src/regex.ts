// The system's grep gives true POSIX extended regexes, which JavaScript's are not.
import { findProgram, NbsError, UsageError } from "@nbs/core";
import type { Decision } from "./decision.ts";

/** The decisions in which a line matches. */
export async function matchRegex(decisions: readonly Decision[], regex: string): Promise<Decision[]> {
  const program = findProgram("grep", `/usr/bin:/bin:${process.env.PATH}`);
  if (!program) throw new NbsError("Required tool not found: grep. Install it with your system's package manager.");
  const { execa } = await import("execa");
  const { exitCode, stdout, stderr, cause, shortMessage } = await execa(program, ["-a", "-n", "-E", "-e", regex], {
    input: decisions.map(({ text }) => `${text}\n`).join(""),
    env: { LC_ALL: process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8" },
    extendEnv: false,
    reject: false,
  });
  if (exitCode === 2) {
    const why = stderr.replace(/^.*grep: /s, "");
    throw new UsageError(`invalid regex pattern: ${regex} (${why}). Use a POSIX extended regex, as for grep -E.`);
  }
  if (exitCode !== 0 && exitCode !== 1) throw new NbsError(`The search failed: ${shortMessage}`, { cause });
  const ownerOfLine = decisions.flatMap((decision) => decision.text.split("\n").map(() => decision));
  return [...new Set(stdout.split("\n").flatMap((row) => ownerOfLine[Number.parseInt(row, 10) - 1] ?? []))];
}
