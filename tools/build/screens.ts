// Ink awaits at its top level, so a screen cannot be CommonJS like the programs. It is an ES module of its own,
// which `loadScreen` of @nbs/core loads when a terminal needs it.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Options } from "tsup";
import type { Plugin } from "./fast-start.ts";

// Bundled CommonJS asks for these.
const BANNER = `import { createRequire as createRequire$ } from "node:module";
const require = createRequire$(import.meta.url);
const __dirname = import.meta.dirname;`;

// With CI set, Ink would draw only its last frame, even on a terminal. DEV would make it look for a debugger.
const REPLACED: Readonly<Record<string, string>> = {
  "is-in-ci": "export default false;",
  "./devtools.js": "",
};

const withoutModes: Plugin = {
  name: "without-modes",
  setup(build): void {
    build.onResolve({ filter: /^(is-in-ci|\.\/devtools\.js)$/ }, ({ path }) => ({ path, namespace: "replaced" }));
    build.onLoad({ filter: /./, namespace: "replaced" }, ({ path }) => ({ contents: REPLACED[path] }));
    build.onLoad({ filter: /\/ink\/build\/utils\.js$/ }, () => ({ contents: "export const isDev = () => false;" }));
  },
};

/** Ink keeps the size of every text that it has ever shown, so a screen left open would grow for ever. */
const withBoundedCache: Plugin = {
  name: "with-bounded-cache",
  setup(build): void {
    build.onLoad({ filter: /\/ink\/build\/measure-text\.js$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!source.includes("cache.set(")) throw new Error(`${path} has changed. See whether its cache needs a bound.`);
      return { contents: source.replace("cache.set(", "if (cache.size > 5000) cache.clear();\ncache.set(") };
    });
  },
};

/** A program's chunks run from bytecode, where `import()` does not work. This file does it for them. */
function withImporter(name: string): Plugin {
  const write = (): void => {
    mkdirSync("dist", { recursive: true });
    writeFileSync(`dist/${name}.screen.cjs`, `module.exports = import("./${name}.screen.mjs");\n`);
  };
  return { name: "with-importer", setup: (build): void => build.onEnd(write) };
}

export function screenBuild(name: string, source: string, plugins: readonly Plugin[]): Options {
  return {
    entry: { [`${name}.screen`]: source },
    outExtension: (): { js: string } => ({ js: ".mjs" }),
    splitting: false,
    banner: { js: BANNER },
    env: { NODE_ENV: "production" },
    minifySyntax: true,
    esbuildPlugins: [withoutModes, withBoundedCache, withImporter(name), ...plugins],
  };
}
