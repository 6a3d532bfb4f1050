// A web page runs in a browser, so it shares none of the settings of the programs.
import { cpSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "./fast-start.ts";

/** Builds `folder` into `dist/web`: its `main.tsx` and `styles/app.css`, and its page and icon as they are. */
export function withPage(folder: string, plugins: Plugin[]): Plugin {
  return {
    name: "with-page",
    setup(build): void {
      build.onEnd(async (): Promise<void> => {
        await build.esbuild.build({
          entryPoints: [join(folder, "main.tsx"), join(folder, "styles/app.css")],
          entryNames: "app",
          outdir: "dist/web",
          tsconfig: join(folder, "tsconfig.json"),
          bundle: true,
          splitting: true,
          minify: true,
          metafile: true,
          format: "esm",
          target: "es2022",
          plugins,
        });
        for (const name of ["index.html", "icon.svg"]) cpSync(join(folder, name), join("dist/web", name));
      });
    },
  };
}
