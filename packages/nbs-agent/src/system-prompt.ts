import { listFolder, packageFile, readTextFile, statePath, UsageError } from "@nbs/core";
import type { AgentId } from "./agent-id.ts";
import { chatPath } from "./project.ts";

function roleText(role: string): string {
  const folder = packageFile("nbs-agent", "roles");
  if (!listFolder(folder).includes(`${role}.md`)) throw new UsageError(`unknown role '${role}'. See ${folder}.`);
  return readTextFile(`${folder}/${role}.md`).replace(/^---\n.*?\n---\n+/s, "");
}

/** Who the agent is, where the team's files are, and its role if it has one. */
export function systemPrompt({ root, handle }: AgentId, chat: string | undefined, role: string | undefined): string {
  const guide = (name: string): string => packageFile("nbs-agent", `commands/${name}.md`);
  const team =
    chat === undefined
      ? []
      : [
          `- Chat: ${chatPath(root, chat)}`,
          `- Event bus: ${statePath(root, "events")}`,
          `- Decision log: ${statePath(root, "scribe", `${chat}-log.md`)}`,
        ];
  return [
    "# NBS",
    "",
    `You are one agent of an NBS team. Your NBS handle is '${handle}'. The nbs-* tools are on your PATH.`,
    "",
    `- Project: ${root}`,
    ...team,
    "",
    "Read the short guide to a tool before you first use it:",
    "",
    `- Chat: ${guide("nbs-teams-chat")}`,
    `- Bus: ${guide("nbs-bus")}`,
    `- Workers: ${guide("nbs-workers")}`,
    "",
    ...(role === undefined ? [] : [roleText(role)]),
  ].join("\n");
}
