import { createSandbox } from "@nbs/testkit";

/** A git repository with one commit, and ways to give it workflows and run them. `trace` lies outside it. */
export async function createRepository(files = { "README.md": "A project.\n" }) {
  const box = createSandbox("a $repo's folder");
  box.env.TRACE = box.write(`${box.scratch}/trace`, "");
  box.env.OUTSIDE = box.scratch;
  const git = (...args) => box.ok("git", args);
  await git("init", "-q", "-b", "main");
  for (const [path, text] of Object.entries(files)) box.write(path, text);
  await git("add", ".");
  await git("-c", "user.name=owner", "-c", "user.email=owner@example.com", "commit", "-qm", "Start");
  return {
    box,
    git,
    /** JSON is YAML. */
    workflow: (name, stages, body = "") =>
      box.write(`.nbs/workflows/${name}.md`, `---\nstages: ${JSON.stringify(stages)}\n---\n${body}`),
    run: (...args) => box.run("nbs-pipeline", args),
    saved: (id) => JSON.parse(box.read(`.nbs/pipeline/${id}.json`)),
    trace: () => box.read(box.env.TRACE).split("\n").filter(Boolean),
  };
}

/** A command that notes its stage, and then does this. */
export const traced = (command = "true") => `echo $NBS_STAGE >> "$TRACE"; ${command}`;

/** A command that ends once the test has made this file outside the repository. */
export const untilFile = (name) => `until [ -e "$OUTSIDE/${name}" ]; do sleep 0.05; done`;

/** The environment in which a run is killed when it has done a step, just before its nth save of the story. */
export function killedAtSave(box, nth) {
  const preload = box.write(
    `${box.scratch}/kill.cjs`,
    `const fs = require("node:fs"), rename = fs.renameSync;
    let saves = 0;
    fs.renameSync = (from, to) => {
      const isDue = /pipeline\\/[^/]+\\.json$/.test(to) && ++saves === ${nth};
      if (isDue) process.kill(process.pid, "SIGKILL");
      rename(from, to);
    };`,
  );
  return { env: { NODE_OPTIONS: `--require=${preload}` } };
}
