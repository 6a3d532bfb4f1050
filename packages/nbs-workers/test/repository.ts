import { createProject } from "./helpers.ts";

export const COMMIT = "git add -A && git -c user.name=builder -c user.email=builder@example.com commit -qm";

/** A project in a repository with one commit. The user has no git identity. */
export async function createRepository(projectName?: string) {
  const project = createProject(projectName);
  const { box } = project;
  const sh = (script, cwd = ".") => box.ok("bash", ["-ec", script], { cwd });
  box.mkdir(".nbs/workers");
  box.write(".git-template/info/exclude", ".nbs/\n");
  box.write(".gitignore", ".env\nnode_modules/\n");
  box.write("list.txt", "first\nlast\n");
  await sh(`git init -q -b main --template=.git-template && rm -r .git-template && ${COMMIT} start`);
  return {
    ...project,
    sh,
    tree: (name) => `.nbs/worktrees/${name}`,
    /** Runs a worker in its own worktree to the end. */
    async work(script, { dir = ".", env = {}, cwd = "." } = {}) {
      const name = await box.ok("nbs-workers", ["spawn", "job", dir, script, "--runtime=shell", "--worktree"], {
        env,
        cwd,
      });
      await box.ok("nbs-workers", ["wait", name], { cwd });
      return name;
    },
    /** Every branch, stash, worktree, staged change and file. */
    snapshot: () =>
      sh(`git for-each-ref; git worktree list --porcelain; git ls-files --stage; git status --porcelain
        find . .nbs/worktrees/* \\( -name .git -o -name .nbs \\) -prune -o -type f -exec cksum {} + | sort`),
  };
}
