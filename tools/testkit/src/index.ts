import { onTestFinished } from "vitest";
import { Sandbox, type SandboxOptions } from "./sandbox.ts";

export { withClaude } from "./agents/claude.ts";
export { withCodex } from "./agents/codex.ts";
export type { AgentOptions } from "./agents/equip.ts";
export { withGemini } from "./agents/gemini.ts";
export { withOpenCode } from "./agents/opencode.ts";
export { openBrowser, type TestBrowser } from "./browser.ts";
export { type Cut, Gate } from "./gate.ts";
export type { ModelRequest, ScriptedModel } from "./model/server.ts";
export { NatsCluster, NatsServer, startNats, startNatsCluster } from "./nats.ts";
export { copyCheckout, withRegistry } from "./online.ts";
export { type RunningProgram, type RunOptions, type RunResult, Sandbox } from "./sandbox.ts";
export type { TestTerminal } from "./terminal.ts";
export { until } from "./until.ts";

/** Settings for fast-check that give the same cases on every run. */
export const SEEDED = { seed: 20261221, numRuns: 300 } as const;

/** A sandbox that ends its processes and removes its files when the current test finishes. */
export function createSandbox(projectName?: string, options?: SandboxOptions): Sandbox {
  const sandbox = new Sandbox(projectName, options);
  onTestFinished(() => sandbox.dispose());
  return sandbox;
}
