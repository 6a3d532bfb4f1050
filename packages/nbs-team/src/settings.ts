import type { Settings } from "nbs-config";

/** Settings need a YAML parser, which `status` must not pay for. */
export async function readSettings(root: string): Promise<Settings> {
  const { loadSettings, settingsRoot } = await import("nbs-config");
  return loadSettings(settingsRoot(root));
}
