// A real session, under a home folder of its own, so that nobody sees it among theirs.
import { join } from "node:path";
import { explain, NbsError, packageFile, waitFor } from "@nbs/core";
import { sessionsFolder } from "nbs-ts";
import { type Examination, fromMessage } from "../check.ts";
import { nearestFolder, readText } from "../files.ts";
import { PATIENCE_SECONDS, probe } from "../probe.ts";
import { inScratchFolder } from "../scratch.ts";

const NBS_TS = [process.execPath, packageFile("nbs-ts", "dist/nbs-ts.js")];

async function trySession(home: string): Promise<void> {
  const env = { HOME: home, NBS_ROOT: home, BASH_ENV: undefined };
  const { stdout, complaint } = await probe([...NBS_TS, "create", "test -t 0 && test -t 1"], env);
  if (complaint !== undefined) throw new NbsError(complaint);
  const handle = stdout.trim();
  const folder = join(home, ".nbs-ts/sessions", handle);
  try {
    const options = { paths: [folder], timeoutMs: PATIENCE_SECONDS * 1000 };
    const code = await waitFor(() => readText(join(folder, "exit_code")), options);
    if (code?.trim() !== "0") throw new NbsError(code === undefined ? "it never ended." : `it ended with ${code}.`);
  } finally {
    await probe([...NBS_TS, "kill", handle], env);
  }
}

export async function checkPty(): Promise<Examination> {
  try {
    await inScratchFolder(nearestFolder(sessionsFolder()), trySession);
    return { summary: "A trial session ran in a terminal", faults: [] };
  } catch (error) {
    const remedy = `NBS needs /dev/pts, bash, and named pipes in ${sessionsFolder()}.`;
    const fault = fromMessage("problem", `A trial session failed: ${explain(error)}`, remedy);
    return { summary: "No agent can start", faults: [fault] };
  }
}
