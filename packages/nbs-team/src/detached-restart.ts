// A restart that stopped halfway would leave agents down. So it is a process of its own, which outlives a screen or a
// server that asked for it; and it writes to a file, as a pipe would break once they had gone.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, fstatSync, openSync, readSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { NbsError, packageFile, randomHex } from "@nbs/core";
import { userEnvironment } from "nbs-agent";

export async function restartAndReport(root: string, handle: string | undefined): Promise<string[]> {
  const path = join(tmpdir(), `nbs-restart-${randomHex(16)}`);
  const output = openSync(path, "ax+", 0o600);
  try {
    unlinkSync(path);
    const command = [
      packageFile("nbs-team", "dist/nbs-team.js"),
      "restart",
      `--root=${root}`,
      ...(handle ? ["--", handle] : []),
    ];
    const child = spawn(process.execPath, command, {
      cwd: root,
      env: userEnvironment(),
      detached: true,
      stdio: ["ignore", output, output],
    });
    const [code] = await once(child, "exit");
    const bytes = Buffer.alloc(fstatSync(output).size);
    const report = bytes.toString("utf8", 0, readSync(output, bytes, 0, bytes.length, 0)).trimEnd();
    if (code === 0) return [report];
    throw new NbsError(report.replace(/^Error: /, "") || "The restart was cut short. Restart again.", {
      exitCode: code ?? undefined,
    });
  } finally {
    closeSync(output);
  }
}
