// A CLI is installed into a draft folder, tried, and only then renamed into place.
// So a folder under its final name is whole, however an install was interrupted.
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { NbsError, note, withLock } from "@nbs/core";
import { execa } from "execa";
import { Sandbox } from "../sandbox.ts";
import { AGENT_CLIS, type AgentName, agentFolder, agentProgram } from "./catalogue.ts";

const OTHER_INSTALL_TIMEOUT_MS = 20 * 60_000;
const NPM_FLAGS = ["--global=false", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];

/** Runs the package's code only in a sandbox, where it cannot see the user's login or settings. */
async function setUpAndTry(name: AgentName, draft: string): Promise<void> {
  const cli = AGENT_CLIS[name];
  const box = new Sandbox();
  try {
    const cwd = join(draft, "node_modules", cli.package);
    if (cli.setUpScript) await box.ok("node", [cli.setUpScript], { cwd, env: { npm_config_offline: "true" } });
    const printed = await box.ok(agentProgram(name, draft), ["--version"]);
    if (!printed.includes(cli.version)) throw new NbsError(`${name} says it is "${printed}", not ${cli.version}.`);
  } finally {
    await box.dispose();
  }
}

export async function installAgent(name: AgentName): Promise<void> {
  const folder = agentFolder(name);
  const draft = `${folder}.draft`;
  const wanted = `${AGENT_CLIS[name].package}@${AGENT_CLIS[name].version}`;
  const install = async (): Promise<void> => {
    if (existsSync(agentProgram(name))) return;
    note(`Fetching ${wanted} for the tests...`);
    for (const leftOver of [draft, folder]) rmSync(leftOver, { recursive: true, force: true });
    mkdirSync(draft);
    await execa("npm", ["install", "--prefix", draft, ...NPM_FLAGS, "--loglevel=error", wanted], { cwd: draft });
    await setUpAndTry(name, draft);
    renameSync(draft, folder);
  };
  mkdirSync(dirname(folder), { recursive: true });
  await withLock(`${folder}.lock`, install, { timeoutMs: OTHER_INSTALL_TIMEOUT_MS });
}
