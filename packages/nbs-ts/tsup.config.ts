import { chmodSync } from "node:fs";
import { bundle, copyFromDependency, PLATFORMS } from "../../tools/build/bundle.ts";

function copyTerminalSupport(): void {
  copyFromDependency("node-pty", [...PLATFORMS.map((platform) => `prebuilds/${platform}`), "LICENSE"]);
  for (const platform of PLATFORMS.filter((name) => name.startsWith("darwin"))) {
    chmodSync(`dist/native/node-pty/prebuilds/${platform}/spawn-helper`, 0o755);
  }
}

export default bundle({
  programs: { "nbs-ts": "src/bin.ts", holder: "src/holder/main.ts" },
  copy: copyTerminalSupport,
});
