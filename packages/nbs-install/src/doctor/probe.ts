import { type ExecFileException, execFile } from "node:child_process";
import { endProcesses, explain, type ProcessIdentity, processTable, randomHex } from "@nbs/core";

export interface Probe {
  stdout: string;
  /** Why it failed, if it did. */
  complaint?: string;
  hasTimedOut: boolean;
}

export const PATIENCE_SECONDS: number = 30;

const MARKER = "NBS_DOCTOR_PROBE";

function markedWith(marker: string): ProcessIdentity[] {
  const table = processTable();
  return table.entries().filter(({ pid }) => table.variable(pid, MARKER) === marker);
}

function outcomeOf(error: ExecFileException | null, stdout: string, stderr: string): Probe {
  if (!error) return { stdout, hasTimedOut: false };
  if (error.killed) return { stdout, complaint: `no answer in ${PATIENCE_SECONDS} s`, hasTimedOut: true };
  const lines = stderr.split("\n").filter((line) => line.trim() !== "");
  const said = lines.find((line) => /^\w*error\b/i.test(line)) ?? lines[0];
  const ending = typeof error.code === "string" ? explain(error) : `it ended with ${error.signal ?? error.code}`;
  return { stdout, complaint: said?.replace(/^Error: /, "").slice(0, 400) ?? ending, hasTimedOut: false };
}

/** Runs a program outside the project, whose files must not configure it. One that hangs is ended with all it started. */
export async function probe([program = "", ...args]: readonly string[], env: NodeJS.ProcessEnv = {}): Promise<Probe> {
  const marker = randomHex(16);
  const options = { cwd: "/", env: { ...process.env, ...env, [MARKER]: marker } };
  const result = await new Promise<Probe>((resolve) => {
    const child = execFile(program, args, options, (error, stdout, stderr): void => {
      clearTimeout(patience);
      resolve(outcomeOf(error, stdout, stderr));
    });
    const patience = setTimeout((): void => {
      // What it started may hold these open.
      child.stdout?.destroy();
      child.stderr?.destroy();
      child.kill("SIGKILL");
    }, PATIENCE_SECONDS * 1000);
    child.stdin?.on("error", (): void => {}).end();
  });
  if (result.hasTimedOut) await endProcesses(() => markedWith(marker), 0);
  return result;
}
