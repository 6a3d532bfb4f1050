import { findRoot, type Invocation, ROOT_OPTION, type SingleCommandTool, UsageError } from "@nbs/core";
import { checkHandle } from "../agent-id.ts";
import { runSidecar } from "../sidecar/sidecar.ts";

export const sidecarTool: SingleCommandTool = {
  name: "nbs-sidecar",
  exitCodes: "those of the agent CLI; before it starts, 1=failed 2=not-found 4=bad-arguments",
  command: {
    summary: "Run and watch one agent's CLI. NBS starts it in the agent's terminal session; you do not need to.",
    options: { root: ROOT_OPTION, handle: { value: "HANDLE", help: "The agent" } },
    example: "nbs-sidecar --root=/path/to/project --handle=scribe",
    run(input: Invocation): Promise<number> {
      const handle = input.option("handle");
      if (handle === undefined)
        throw new UsageError("nbs-sidecar requires --handle=HANDLE. To start an agent, run nbs-claude.");
      checkHandle(handle);
      return runSidecar({ root: findRoot(input.option("root")), handle });
    },
  },
};
