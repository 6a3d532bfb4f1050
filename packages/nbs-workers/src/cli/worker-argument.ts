import { findRoot, type Invocation } from "@nbs/core";
import { checkWorkerName, type WorkerId } from "../worker-id.ts";

export function workerArgument(input: Invocation): WorkerId {
  const name = input.arg("name");
  checkWorkerName(name);
  return { root: findRoot(input.option("root")), name };
}
