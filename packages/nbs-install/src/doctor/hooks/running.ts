// A running agent keeps the hook commands of its launch, which name that build and that Node.
import { homeFolder, statePath } from "@nbs/core";
import { type AgentId, agentSession, listAgentHandles, readLaunch } from "nbs-agent";
import { parse as parseToml } from "smol-toml";
import { attempt, type Fault, problem } from "../check.ts";
import { readText } from "../files.ts";
import { missingInHooks, missingPrograms, readHostSettings } from "./commands.ts";

const SETTINGS_FILES: Readonly<Record<string, string>> = {
  claude: "claude-settings.json",
  gemini: "gemini-home/.gemini/settings.json",
};
const OPENCODE_HOOK = /"hook":(\[(?:"(?:[^"\\]|\\.)*",?)+\])/;

function missingFor(agent: AgentId): string[] {
  const { root, handle } = agent;
  const launch = agentSession(agent)?.alive ? readLaunch(agent) : undefined;
  if (!launch) return [];
  const own = (name: string): string => statePath(root, "agents", handle, name);
  if (launch.runtime === "opencode") {
    const words = OPENCODE_HOOK.exec(readText(own("opencode-server.mjs")) ?? "")?.[1];
    return missingPrograms(JSON.parse(words ?? "[]"), root);
  }
  const file = SETTINGS_FILES[launch.runtime];
  const flags = launch.runtime === "codex" ? launch.args.filter((word) => /^hooks\.\w+=\[/.test(word)) : [];
  const hooks = file ? readHostSettings(own(file)).hooks : flags.map((flag) => parseToml(flag));
  return missingInHooks(hooks, { root, home: homeFolder() });
}

export function runningHookFaults(root: string): Fault[] {
  return listAgentHandles(root).flatMap((handle) =>
    attempt(handle, (): Fault[] => {
      const missing = missingFor({ root, handle });
      if (missing.length === 0) return [];
      const finding = `The hooks of the running agent '${handle}' need ${missing.join(" and ")}, which is gone. It gets no messages.`;
      return [problem(finding, `Run: nbs-team restart ${handle}`)];
    }),
  );
}
