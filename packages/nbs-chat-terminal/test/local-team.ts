import { randomUUID } from "node:crypto";
import { createSandbox, until } from "@nbs/testkit";
import { onTestFinished, vi } from "vitest";
import { localSource } from "../src/index.ts";

export const CHAT = ".nbs/chat/live.chat";

/** Collects what a stream gives, until the test ends. */
export function collect(start) {
  const over = new AbortController();
  const items = [];
  const done = (async () => {
    for await (const item of start(over.signal)) items.push(item);
  })();
  onTestFinished(() => {
    over.abort();
    return done;
  });
  return items;
}

/** A project, and its source in this process. That starts programs, so it takes on the sandbox's environment. */
export async function localTeam(equip = async (_box) => {}) {
  const box = createSandbox("a project");
  await equip(box);
  for (const name of Object.keys(process.env)) if (!name.startsWith("VITEST")) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries(box.env)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  await box.ok("nbs-chat-init", ["--name=live", "--force"]);
  const source = localSource({ root: box.dir, chat: box.path(CHAT), handle: "owner", followsProject: true });
  const session = (handle) => JSON.parse(box.read(`.nbs/sessions/${handle}.json`)).nbs_ts_handle;
  return {
    box,
    source,
    session,
    send: (text) => source.send(text, randomUUID()),
    shellAgent: (handle, command = "sleep 600") =>
      box.ok("nbs-agent", ["start", handle, "--runtime=shell", `--prompt=${command}`]),
    async follow() {
      const { identity, messages } = await source.page({ limit: 1 });
      const news = collect((signal) => source.follow({ identity, afterId: messages[0]?.id ?? -1 }, signal));
      const team = () => news.findLast(({ kind }) => kind === "team")?.team;
      await until(team);
      return {
        news,
        team,
        identity,
        member: (name) => team().members.find(({ handle }) => handle === name),
        texts: () => news.flatMap((item) => item.messages ?? []).map(({ text }) => text),
      };
    },
  };
}

/** Puts the slow re-checks out of reach, so that only a file event can bring news. */
export function withoutRechecks() {
  const real = globalThis.setTimeout;
  vi.stubGlobal("setTimeout", (work, ms, ...rest) => real(work, ms === 60_000 ? 2 ** 30 : ms, ...rest));
  onTestFinished(() => void vi.unstubAllGlobals());
}
