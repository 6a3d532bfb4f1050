import { findRoot, type Invocation, isProject, NotFoundError } from "@nbs/core";

/** The root, for a command that makes no sense outside a project. */
export function existingProject(input: Invocation): string {
  const root = findRoot(input.option("root"));
  if (isProject(root)) return root;
  throw new NotFoundError(
    `no NBS project at ${root}. Go to one, name it with --root, or make one with: nbs-team start`,
  );
}
