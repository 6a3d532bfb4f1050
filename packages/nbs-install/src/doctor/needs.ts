import { listSettings, loadSettings, type Settings, settingsRoot } from "nbs-config";

/** A runtime that agents will be started on, and the setting that asks for it; none where it is only the default. */
export type Needs = Map<string, string | undefined>;

/** Only what is trusted. `undefined` if the settings are broken, which their own check reports. */
export function trustedSettings(root: string): Settings | undefined {
  try {
    return loadSettings(settingsRoot(root));
  } catch {
    return undefined;
  }
}

export function neededRuntimes(root: string): Needs {
  const settings = trustedSettings(root);
  if (!settings) return new Map();
  const isChosen = listSettings(settingsRoot(root), "runtime").some(({ scope }) => scope !== "default");
  const needs: Needs = new Map([[settings.runtime, isChosen ? "runtime" : undefined]]);
  for (const [name, { runtime }] of Object.entries(settings.team)) {
    if (runtime !== undefined) needs.set(runtime, `team.${name}.runtime`);
  }
  return needs;
}
