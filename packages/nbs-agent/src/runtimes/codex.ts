import type { Mode } from "nbs-config";
import { codexHooks } from "./codex-hooks.ts";
import { codexView } from "./codex-screen.ts";
import { codexToolLimits } from "./codex-tools.ts";
import type { Launch, LaunchRequest, Runtime } from "./runtime.ts";

const NOTES: Readonly<Record<Mode, [label: string, text: string][]>> = {
  yolo: [["Hooks", "Codex's review of hooks is bypassed: those of NBS run, and so do any that you have not reviewed"]],
  ask: [
    ["Hooks", "Codex asks you once to trust the hooks of NBS; without them it gets no messages and sends no approvals"],
    ["Sandbox", "Codex reads files without asking; it asks before it writes or uses the network"],
  ],
};

export const codex: Runtime = {
  name: "codex",
  program: "codex",
  installHint: "npm install -g @openai/codex",
  hasModel: true,
  launch: async (request: LaunchRequest): Promise<Launch> => (await import("./codex-launch.ts")).launchCodex(request),
  notes: (mode: Mode): [label: string, text: string][] => NOTES[mode],
  toolLimits: codexToolLimits,
  hooks: codexHooks,
  // Codex takes an Enter that comes hard on a paste for part of it.
  keys: { view: codexView, interrupt: ["\x1b"], enterDelayMs: 150 },
};
