import { existsSync } from "node:fs";
import { packageFile } from "@nbs/core";
import type { Place } from "../../payload.ts";
import { type Examination, type Fault, problem } from "../check.ts";
import { hostHookFaults } from "../hooks/hosts.ts";
import { runningHookFaults } from "../hooks/running.ts";
import { probe } from "../probe.ts";

const HOOK = packageFile("nbs-agent", "dist/hook.js");
const OPENCODE_PLUGIN = packageFile("nbs-agent", "dist/opencode-plugin.mjs");
const REINSTALL = "Install NBS again.";

async function programFaults(): Promise<Fault[]> {
  const missing = [HOOK, OPENCODE_PLUGIN].filter((path) => !existsSync(path));
  if (missing.length > 0)
    return missing.map((path) => problem(`${path}, which agents' hooks run, is missing.`, REINSTALL));
  // Without NBS_HOOK it speaks for no agent, also where an agent runs the doctor.
  const { complaint } = await probe([process.execPath, HOOK], { NBS_HOOK: undefined });
  return complaint === undefined ? [] : [problem(`The hook program ${HOOK} does not run: ${complaint}`, REINSTALL)];
}

export async function checkHooks(place: Place): Promise<Examination> {
  return {
    summary: "NBS's hook, running agents and hosts' settings",
    faults: [...(await programFaults()), ...runningHookFaults(place.root), ...hostHookFaults(place)],
  };
}
