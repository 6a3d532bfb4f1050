import type { Options } from "tsup";
import { bundle } from "../../tools/build/bundle.ts";

// OpenCode imports this into its own runtime, so it is one plain module with no loader.
const OPENCODE_PLUGIN: Options = {
  entry: { "opencode-plugin": "src/runtimes/opencode-plugin.ts" },
  format: "esm",
  outExtension: (): { js: string } => ({ js: ".mjs" }),
  target: "node20",
  removeNodeProtocol: false,
  silent: true,
};

export default [
  ...bundle({
    programs: {
      "nbs-agent": "src/bin/nbs-agent.ts",
      "nbs-claude": "src/bin/nbs-claude.ts",
      "nbs-sidecar": "src/bin/nbs-sidecar.ts",
      hook: "src/bin/hook.ts",
    },
  }),
  OPENCODE_PLUGIN,
];
