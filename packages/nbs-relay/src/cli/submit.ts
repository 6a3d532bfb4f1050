import { type CommandDefinition, findRoot, type Invocation, print, ROOT_OPTION, textArgument, warn } from "@nbs/core";

export const submitCommand: CommandDefinition = {
  summary: "Queue a task for any node that accepts work, and print its name",
  details: "A description of - is read from stdin. Follow it with nbs-workers wait, status, results and dismiss.",
  arguments: [{ name: "slug" }, { name: "description", text: true }],
  options: {
    role: { value: "NAME", help: "Its role, among those of the node that runs it" },
    runtime: { value: "NAME", help: "Its runtime (default: that of the node that runs it)" },
    root: ROOT_OPTION,
  },
  example: 'nbs-relay submit tests "git pull && make test" --runtime=shell',
  async run(input: Invocation): Promise<void> {
    const { submitWork, whyWorkWaits } = await import("../work/submit.ts");
    const root = findRoot(input.option("root"));
    const description = textArgument(input.arg("description"), "task description");
    const task = { description, role: input.option("role"), runtime: input.option("runtime") };
    print(await submitWork(root, input.arg("slug"), task));
    const reason = whyWorkWaits(root);
    if (reason) warn(reason);
  },
};
