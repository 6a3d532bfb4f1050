// Runs a shell, or the given command, in a sandbox with the agent CLIs on the scripted model. The model
// must share the command's network, so this program starts itself again inside the namespaces.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { errorCode, explain, note } from "@nbs/core";
import { AGENT_NAMES, type AgentName, agentProgram } from "../agents/catalogue.ts";
import { withClaude } from "../agents/claude.ts";
import { withCodex } from "../agents/codex.ts";
import { withGemini } from "../agents/gemini.ts";
import { withOpenCode } from "../agents/opencode.ts";
import { type CommandLine, isolated, isolationProblem, runInForeground } from "../isolation.ts";
import { Sandbox } from "../sandbox.ts";

const INSIDE = "NBS_SANDBOX_INSIDE";
const SHELL: CommandLine = ["bash", "--noprofile", "--norc"];
const EQUIP: Readonly<Record<AgentName, (box: Sandbox) => Promise<unknown>>> = {
  claude: withClaude,
  codex: withCodex,
  gemini: withGemini,
  opencode: withOpenCode,
};

const stopping = new AbortController();
for (const signal of ["SIGHUP", "SIGTERM"]) process.on(signal, () => stopping.abort());
// The terminal sends these to the command too. It decides whether they end it.
for (const signal of ["SIGINT", "SIGQUIT"]) process.on(signal, () => {});

async function enterNamespaces(): Promise<number> {
  const problem = isolationProblem();
  if (problem !== undefined) note(`Warning: the sandbox has no network and pid namespaces of its own (${problem}).`);
  const self: CommandLine = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  // Made out here, so that it goes even if all inside is killed.
  const scratch = mkdtempSync(join(tmpdir(), "nbs-"));
  try {
    return await runInForeground(problem === undefined ? isolated(self, "loopback") : self, {
      env: { ...process.env, TMPDIR: scratch, [INSIDE]: "1" },
      stop: stopping.signal,
      // unshare takes no notice of SIGTERM.
      killSignal: problem === undefined ? "SIGKILL" : "SIGTERM",
    });
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function runInSandbox([program, ...args]: string[]): Promise<number> {
  const box = new Sandbox();
  try {
    const missing = AGENT_NAMES.filter((name) => !existsSync(agentProgram(name)));
    for (const name of AGENT_NAMES) if (!missing.includes(name)) await EQUIP[name](box);
    if (program === undefined && missing.length > 0) {
      note(`Not here yet: ${missing.join(", ")}. To add one, start again as: tools/sandbox.sh --with=${missing[0]}`);
    }
    if (program === undefined) note("This is a scratch project. On exit, its files and processes are removed.");
    return await runInForeground(program === undefined ? SHELL : [program, ...args], {
      cwd: box.dir,
      env: { ...box.env, PS1: "sandbox:\\W$ " },
      stop: stopping.signal,
      killSignal: "SIGKILL",
    });
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
    note(`Error: ${program} is not in the sandbox. Name an NBS tool, a system tool or an absolute path.`);
    return 127;
  } finally {
    await box.dispose();
  }
}

try {
  process.exitCode = process.env[INSIDE] ? await runInSandbox(process.argv.slice(2)) : await enterNamespaces();
} catch (error) {
  note(`Error: ${explain(error)}`);
  process.exitCode = 1;
}
