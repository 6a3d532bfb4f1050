import {
  type CommandDefinition,
  findRoot,
  type Invocation,
  JSON_OPTION,
  printJson,
  printLines,
  ROOT_OPTION,
  withProgress,
  writeText,
} from "@nbs/core";
import type { WorktreeRemoval } from "../worktree/remove.ts";

export const diffCommand: CommandDefinition = {
  summary: "Show the work in a worker's worktree, committed or not, that the current branch lacks",
  arguments: [{ name: "name" }],
  options: { stat: { help: "Show only how much each file changed" }, json: JSON_OPTION, root: ROOT_OPTION },
  example: "nbs-workers diff parser-a3f1",
  async run(input: Invocation): Promise<void> {
    const { diffWorktree, worktreeChanges } = await import("../worktree/diff.ts");
    const [root, name] = [findRoot(input.option("root")), input.arg("name")];
    if (input.flag("json")) printJson(await worktreeChanges(root, name));
    else writeText(await diffWorktree(root, name, input.flag("stat") ? ["--stat"] : []));
  },
};

export const mergeCommand: CommandDefinition = {
  summary: "Merge a worker's branch into the current one, if verify passes on the result",
  details: "Exits 1, and changes nothing, on a conflict, a failed verify, or uncommitted work in the way.",
  arguments: [{ name: "name" }],
  options: {
    verify: { value: "CMD", help: "The bash command that must pass (default: the verify setting)" },
    root: ROOT_OPTION,
  },
  example: "nbs-workers merge parser-a3f1 --verify='npm test'",
  async run(input: Invocation): Promise<void> {
    const { mergeWorktree } = await import("../worktree/merge.ts");
    const [root, name] = [findRoot(input.option("root")), input.arg("name")];
    const { merged, branch, into, commit, files, verify } = await withProgress(`Merging ${name}`, () =>
      mergeWorktree(root, name, { verify: input.option("verify") }),
    );
    if (!merged) return printLines([`Nothing to merge: ${into} has every commit of ${branch}`]);
    printLines([
      verify === undefined ? "Not verified: no verify command is set" : `Verified: ${verify}`,
      `Merged ${branch} into ${into} at ${commit.slice(0, 7)}: ${files.length} ${files.length === 1 ? "file" : "files"} changed`,
    ]);
  },
};

export function removalLines(name: string, { outcome, path, branch, work }: WorktreeRemoval): string[] {
  if (outcome === "absent") return [];
  const [place, items] = [`${path} (branch ${branch})`, work.map((line) => `  ${line}`)];
  if (outcome === "removed") return [`${work.length > 0 ? "Discarded" : "Removed"} worktree: ${place}`, ...items];
  const choice = `Take its work with nbs-workers merge ${name}, or lose it with nbs-workers dismiss ${name} --discard`;
  return [`Kept worktree: ${place}`, ...items, choice];
}
