// For `*.online.test.ts`: tests that fetch packages and build, as a user's machine would.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { findProgram, homeFolder, installRoot } from "@nbs/core";
import type { Sandbox } from "./sandbox.ts";

const REGISTRY_VARIABLE =
  /^(NODE_EXTRA_CA_CERTS|SSL_CERT_(FILE|DIR)|(https?|no)_proxy|npm_config_(registry|cafile|\w*proxy))$/i;

/** Gives a sandbox npm, and what npm and pnpm need to reach the registry as they do outside it. */
export function withRegistry(box: Sandbox): void {
  const npm = findProgram("npm");
  if (npm === undefined) throw new Error("This test needs npm on PATH. Install it; it usually comes with Node.");
  rmSync(join(box.scratch, "bin/npm"), { force: true });
  symlinkSync(npm, join(box.scratch, "bin/npm"));
  for (const [name, value = ""] of Object.entries(process.env)) if (REGISTRY_VARIABLE.test(name)) box.env[name] = value;
  box.env.npm_config_userconfig = process.env.npm_config_userconfig ?? join(homeFolder(), ".npmrc");
  // With the checkout's own store, little is downloaded twice.
  box.env.npm_config_store_dir = execFileSync("pnpm", ["store", "path"], {
    cwd: installRoot(),
    encoding: "utf8",
  }).trim();
}

/** Copies what git tracks or would track, so that building it never disturbs the `dist/` that other tests run. */
export function copyCheckout(destination: string): void {
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const path of execFileSync("git", listing, { cwd: installRoot(), encoding: "utf8" }).split("\0")) {
    const source = join(installRoot(), path);
    if (path !== "" && existsSync(source)) cpSync(source, join(destination, path), { verbatimSymlinks: true });
  }
}
