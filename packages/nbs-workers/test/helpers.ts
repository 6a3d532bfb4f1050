import { createSandbox, until } from "@nbs/testkit";

/** A sandbox whose project has a bus. */
export function createProject(projectName?: string) {
  const box = createSandbox(projectName);
  box.mkdir(".nbs/events");
  const eventsIn = (folder, type) => box.list(folder).filter((name) => name.includes(`-${type}-`));
  const workers = (...args) => box.run("nbs-workers", args);
  return {
    box,
    workers,
    spawn: (command, slug = "job") => box.ok("nbs-workers", ["spawn", slug, ".", command, "--runtime=shell"]),
    status: async (name) => (await box.json("nbs-workers", ["status", name, "--json"]))[0],
    task: (name) => box.read(`.nbs/workers/${name}.md`),
    pending: (type) => eventsIn(".nbs/events", type),
    published: (type) => [...eventsIn(".nbs/events", type), ...eventsIn(".nbs/events/processed", type)],
    /** Waits until a worker has written a pid to this file. */
    pidIn: (file) => until(() => box.exists(file) && Number(box.read(file))),
    quiet: () => until(() => box.processes().length === 0),
  };
}
