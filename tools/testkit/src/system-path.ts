// The PATH of a sandbox holds Node and the system's tools, and never an agent CLI of this machine.
import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { AGENT_NAMES } from "./agents/catalogue.ts";

const SYSTEM_FOLDERS = ["/usr/bin", "/bin", "/usr/sbin"];

/** Fills `scratch` with links, and returns the folders of the PATH. */
export function systemPath(scratch: string): string[] {
  mkdirSync(scratch);
  symlinkSync(process.execPath, join(scratch, "node"));
  const folders = [scratch];
  for (const folder of SYSTEM_FOLDERS.filter(existsSync)) {
    if (!AGENT_NAMES.some((name) => existsSync(join(folder, name)))) {
      folders.push(folder);
      continue;
    }
    const linked = new Set([...AGENT_NAMES, ...readdirSync(scratch)]);
    for (const name of readdirSync(folder)) if (!linked.has(name)) symlinkSync(join(folder, name), join(scratch, name));
  }
  return folders;
}
