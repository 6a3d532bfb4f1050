import { existsSync, lstatSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { nbsHome, statePath, syncFolder, warn, writeFileAtomic } from "@nbs/core";
import { setProjectChat } from "nbs-agent";
import type { Run } from "../run.ts";

const FOLDERS = ["workers", "pids", "pty-locks", "sessions"];
const LINKS = ["bin", "commands", "docs"];

export async function setUpIdentity(run: Run): Promise<void> {
  const { root, id, chatName } = run.project;
  run.phase("Phase 4: Project identity...");
  await run.act(`Write .nbs/project.json (chat: ${chatName})`, () => setProjectChat(root, chatName));
  await run.act(`Write .nbs/project-id (${id})`, () => writeFileAtomic(statePath(root, "project-id"), `${id}\n`));
  run.done(`project-id: ${id}`);
}

export async function setUpFolders(run: Run): Promise<void> {
  const { root } = run.project;
  run.phase("Phase 4b: Operational directories...");
  await run.makeFolders(...FOLDERS.map((folder) => statePath(root, folder)));
  run.done(FOLDERS.map((folder) => `${folder}/`).join(", "));
  const missing: string[] = [];
  for (const name of LINKS) {
    const link = statePath(root, name);
    const target = join(nbsHome(), name);
    if (lstatSync(link, { throwIfNoEntry: false })) {
      run.observe(`${name}/ already exists — keeping`);
    } else if (existsSync(target)) {
      await run.act(`Link ${target} → ${link}`, (): void => {
        symlinkSync(target, link);
        syncFolder(statePath(root));
      });
      run.done(`${name}/ → ${target} (symlinked)`);
    } else {
      missing.push(`${name}/`);
    }
  }
  if (missing.length > 0) {
    warn(
      `${missing.join(", ")} not found in ${nbsHome()}, so not linked. If NBS is installed elsewhere, set NBS_HOME to its --prefix. Agents work without them.`,
    );
  }
}
