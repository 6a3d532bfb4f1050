import { chmodSync } from "node:fs";
import { bundle, copyFromDependency, PLATFORMS } from "../../tools/build/bundle.ts";

function copyTerminalSupport(): void {
  copyFromDependency("node-pty", [...PLATFORMS.map((platform) => `prebuilds/${platform}`), "LICENSE"]);
  for (const platform of PLATFORMS.filter((name) => name.startsWith("darwin"))) {
    chmodSync(`dist/native/node-pty/prebuilds/${platform}/spawn-helper`, 0o755);
  }
}

const builds = bundle({ programs: { "nbs-ts": "src/bin.ts" }, copy: copyTerminalSupport });

// The holder is built on its own, so that it is one small file with none of the command line in it.
export default [...builds, { ...builds.at(-1), entry: { holder: "src/holder/main.ts" } }];
