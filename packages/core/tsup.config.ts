import { readFileSync } from "node:fs";
import { bundle, copyFromDependency, PLATFORMS } from "../../tools/build/bundle.ts";
import { loaderAt } from "../../tools/build/fast-start.ts";

const { bin }: { bin: Record<string, string> } = JSON.parse(readFileSync("../../package.json", "utf8"));

export default bundle({
  // One folder with every tool, for an agent's PATH. Loaders, because npm drops symlinks from a package.
  plugins: Object.entries(bin).map(([name, path]) => loaderAt(`dist/bin/${name}`, `../../${path}`)),
  copy(): void {
    const prebuilds = PLATFORMS.map((platform) => `prebuilds/${platform}/fs-native-extensions.node`);
    copyFromDependency("fs-native-extensions", [...prebuilds, "LICENSE"]);
  },
});
