import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { Options } from "tsup";
import { entryChunk, loaderAt, type Plugin, toCommonJs, withBytecode } from "./fast-start.ts";
import { withPage } from "./page.ts";
import { screenBuild } from "./screens.ts";

/** The systems whose prebuilt native modules ship with NBS. */
export const PLATFORMS: readonly string[] = ["linux-x64", "linux-arm64", "darwin-x64", "darwin-arm64"];

interface BundleOptions {
  /** Programs by output name, such as `{ "nbs-bus": "src/bin.ts" }`. */
  programs?: Record<string, string>;
  /** Ink screens by name, for `loadScreen`. */
  screens?: Record<string, string>;
  /** The folder of a web page, which is built into `dist/web`. */
  page?: string;
  /** Puts files that cannot be bundled into `dist/`. */
  copy?: () => void;
  /** More steps of the build. */
  plugins?: readonly Plugin[];
}

// With splitting, what sits behind `await import()` is never even read.
const SHARED: Options = {
  format: "esm",
  outExtension: (): { js: string } => ({ js: ".js" }),
  target: "node20",
  splitting: true,
  noExternal: [/./],
  removeNodeProtocol: false,
  silent: true,
  esbuildOptions(options): void {
    options.conditions = ["nbs-source"];
  },
};

/** Lists the files that went into a bundle as `dist/<name>.inputs.json`, from which the notices are made. */
function recordInputs(name: string): Plugin {
  const record = (outputs: Record<string, { inputs: Record<string, { bytesInOutput: number }> }>): void => {
    const inputs = Object.values(outputs).flatMap((output) => Object.entries(output.inputs));
    const used = new Set(inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path));
    mkdirSync("dist", { recursive: true });
    writeFileSync(`dist/${name}.inputs.json`, JSON.stringify([...used].sort()));
  };
  return {
    name: "record-inputs",
    setup: (build): void => build.onEnd(({ metafile }) => record(metafile?.outputs ?? {})),
  };
}

function programBuild([name, source]: [string, string]): Options {
  return {
    ...SHARED,
    entry: { [entryChunk(name)]: source },
    esbuildPlugins: [recordInputs(name), toCommonJs, withBytecode, loaderAt(`dist/${name}.js`, `dist/${name}.js`)],
  };
}

/** The tsup settings of a package: its library as `dist/index.js`, and each program beside it. */
export function bundle({ programs = {}, screens = {}, page, copy, plugins = [] }: BundleOptions = {}): Options[] {
  rmSync("dist", { recursive: true, force: true });
  const pageBuild = page === undefined ? [] : [withPage(page, [recordInputs("page")])];
  const library: Options = {
    ...SHARED,
    entry: { index: "src/index.ts" },
    esbuildPlugins: [recordInputs("library"), toCommonJs, ...pageBuild, ...plugins],
    onSuccess: async () => copy?.(),
  };
  const screenBuilds = Object.entries(screens).map(
    ([name, source]): Options => ({ ...SHARED, ...screenBuild(name, source, [recordInputs(`${name}.screen`)]) }),
  );
  // Each is built apart, so that it holds only the code that it uses.
  return [library, ...Object.entries(programs).map(programBuild), ...screenBuilds];
}

/** Copies files or folders of a dependency into `dist/native/<dependency>/`. */
export function copyFromDependency(dependency: string, paths: readonly string[]): void {
  const source = dirname(createRequire(resolve("package.json")).resolve(`${dependency}/package.json`));
  for (const path of paths) cpSync(join(source, path), join("dist/native", dependency, path), { recursive: true });
}
