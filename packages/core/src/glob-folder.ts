import { lstatSync, readdirSync, statSync } from "node:fs";

const STAND_IN = "/folder";

type Reader = (path: string, ...rest: never[]) => unknown;

interface GlobFolder {
  cwd: string;
  fs: { lstatSync: typeof lstatSync; readdirSync: typeof readdirSync; statSync: typeof statSync };
}

/** Options that point fast-glob's synchronous calls at a folder. Given as `cwd`, a backslash in it would become a slash. */
export function globFolder(folder: string): GlobFolder {
  const inFolder = <T extends Reader>(read: T): T =>
    ((path: string, ...rest: never[]): unknown => read(folder + path.slice(STAND_IN.length), ...rest)) as T;
  return {
    cwd: STAND_IN,
    fs: { lstatSync: inFolder(lstatSync), readdirSync: inFolder(readdirSync), statSync: inFolder(statSync) },
  };
}
