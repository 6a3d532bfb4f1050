import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { bundle, copyFromDependency, PLATFORMS } from "../../tools/build/bundle.ts";

/** One folder with every tool, for an agent's PATH. Scripts, because npm drops symlinks from a package. */
function writeLaunchers(): void {
  const { bin }: { bin: Record<string, string> } = JSON.parse(readFileSync("../../package.json", "utf8"));
  mkdirSync("dist/bin", { recursive: true });
  for (const [name, path] of Object.entries(bin)) {
    writeFileSync(`dist/bin/${name}`, `#!/usr/bin/env node\nrequire("../../../../${path}");\n`, { mode: 0o755 });
  }
}

export default bundle({
  copy(): void {
    const prebuilds = PLATFORMS.map((platform) => `prebuilds/${platform}/fs-native-extensions.node`);
    copyFromDependency("fs-native-extensions", [...prebuilds, "LICENSE"]);
    writeLaunchers();
  },
});
