// Start-up time is a feature: agents run these programs hundreds of times an hour.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import type { Options } from "tsup";

export type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

const CHUNK_PREFIX = "(function (exports, require, module, __filename, __dirname) {";
const CHUNK_SUFFIX = "\n})";
// Larger chunks are third-party libraries that no hot command loads.
const MAX_COMPILED_BYTES = 200_000;

export const entryChunk = (program: string): string => `${program}.main`;

/** A shared chunk's exports never change, so they need none of the getters that cost a millisecond to set up. */
function withPlainExports(path: string, code: string): string {
  // What `__esm` wraps is set only later.
  if (!basename(path).startsWith("chunk-") || code.includes("__esm")) return code;
  return code.replace(/^export \{([\w$,\s]*)\};$/m, (_: string, names: string): string => {
    return `module.exports = {${names.replace(/([\w$]+) as ([\w$]+)/g, "$2: $1")}};`;
  });
}

/** CommonJS starts faster than ESM. esbuild splits only ESM, and tsup's own conversion slows every `?.` down. */
export const toCommonJs: Plugin = {
  name: "to-commonjs",
  setup(build): void {
    build.onEnd(async ({ outputFiles = [] }): Promise<void> => {
      for (const file of outputFiles) {
        const options = {
          format: "cjs",
          platform: "node",
          target: "node20",
          supported: { "dynamic-import": false },
        } as const;
        const { code } = await build.esbuild.transform(withPlainExports(file.path, file.text), {
          ...options,
          banner: '"use strict";',
        });
        file.contents = Buffer.from(code);
      }
    });
  },
};

function compile(code: string, filename: string): Buffer {
  // Otherwise only the top level is compiled. The flag must be back before V8 stamps the result.
  setFlagsFromString("--no-lazy");
  const script = new Script(CHUNK_PREFIX + code + CHUNK_SUFFIX, { filename });
  setFlagsFromString("--lazy");
  return script.createCachedData();
}

export const withBytecode: Plugin = {
  name: "with-bytecode",
  setup(build): void {
    build.onEnd(({ outputFiles = [] }): void => {
      mkdirSync("dist", { recursive: true });
      for (const { path, text } of outputFiles) {
        if (text.length <= MAX_COMPILED_BYTES) writeFileSync(`${path}.v8`, compile(text, relative("../..", path)));
      }
    });
  },
};

/** Writes an executable at `path` that runs `program`, which is given as `<package>/dist/<name>.js`. */
export function loaderAt(path: string, program: string): Plugin {
  const constants = {
    CHUNK_FOLDER: relative(dirname(path), dirname(program)),
    ENTRY_CHUNK: `./${entryChunk(basename(program, ".js"))}.js`,
    CHUNK_PREFIX,
    CHUNK_SUFFIX,
  };
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  return {
    name: "loader",
    setup(build): void {
      build.onEnd(async (): Promise<void> => {
        const source = readFileSync("../../tools/build/loader.ts", "utf8").replace("export {};", "");
        const { code } = await build.esbuild.transform(source, { loader: "ts", define, banner: "#!/usr/bin/env node" });
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, code, { mode: 0o755 });
      });
    },
  };
}
