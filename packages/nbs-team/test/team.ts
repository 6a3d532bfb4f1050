import { createSandbox, until } from "@nbs/testkit";

export const CHAT = ".nbs/chat/live.chat";

/** A sandbox with these user settings, and ways to drive its team. */
export function createTeam(settings = "", name = "project") {
  const box = createSandbox(name);
  box.write(`${box.home}/.nbs/config.yaml`, settings);
  const agents = () => box.json("nbs-agent", ["list", "--json"]);
  const agent = async (handle) => (await agents()).find((row) => row.handle === handle);
  return {
    box,
    agents,
    agent,
    run: (...args) => box.run("nbs-team", args),
    ok: (...args) => box.ok("nbs-team", args),
    /** The rows of `status --json` of one kind. */
    async rows(kind) {
      const { stdout } = await box.run("nbs-team", ["status", "--json"]);
      return stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line))
        .filter((row) => row.kind === kind);
    },
    chat: () => box.json("nbs-chat", ["read", CHAT, "--json"]),
    events: (type) => box.list(".nbs/events").filter((file) => file.includes(type)),
    /** Kills the agent's sidecar, or its holder, and gives the session that it had. */
    async kill(handle, pidFile = "pid") {
      const { session } = await agent(handle);
      process.kill(Number(box.read(`${box.home}/.nbs-ts/sessions/${session}/${pidFile}`)), "SIGKILL");
      return session;
    },
    isBack: (handle, earlier) =>
      until(async () => {
        const { session, state } = await agent(handle);
        return session !== earlier && state !== "dead" && state !== "starting";
      }),
  };
}
