import { join } from "node:path";
import { createSandbox } from "@nbs/testkit";

/** A project, with a way to run nbs-config and to write each scope's file. */
export function setUp(contents = {}) {
  const box = createSandbox();
  box.write(".nbs/project-id", "abcd\n");
  const files = {
    global: box.env.NBS_GLOBAL_CONFIG,
    user: join(box.home, ".nbs/config.yaml"),
    project: box.path(".nbs/config.yaml"),
    local: box.path(".nbs/config.local.yaml"),
  };
  for (const [scope, content] of Object.entries(contents)) box.write(files[scope], content);
  const config = (line, options) => box.run("nbs-config", Array.isArray(line) ? line : line.split(" "), options);
  const values = async (options) =>
    Object.fromEntries(
      (await box.json("nbs-config", ["list", "--json"], options)).map(({ key, value }) => [key, value]),
    );
  const git = (...args) => box.ok("git", ["-c", "user.name=tester", "-c", "user.email=tester@example.com", ...args]);
  return { box, files, config, values, git };
}
