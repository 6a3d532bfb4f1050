import { packageFile, statePath } from "@nbs/core";
import { decisionLogPath } from "nbs-scribe";
import { type AgentId, LEAD_HANDLE } from "./agent-id.ts";
import type { AgentPlan } from "./plan.ts";
import { chatPath } from "./project.ts";

const MAX_DESCRIPTION_LENGTH = 300;
const MAX_ROLE_LIST_LENGTH = 30_000;

function briefing({ root, handle }: AgentId, chat: string | undefined): string {
  const guide = (name: string): string => packageFile("nbs-agent", `commands/${name}.md`);
  const team =
    chat === undefined
      ? ""
      : `
- Chat: ${chatPath(root, chat)}
- Event bus: ${statePath(root, "events")}
- Decision log: ${decisionLogPath(root, chat)}`;
  return `# NBS

You are one agent of an NBS team. Your NBS handle is '${handle}'. The nbs-* tools are on your PATH.
Chat messages for you are added to this conversation as they come, so never poll or sleep for them: end your turn.
To answer one, run: nbs-chat send CHAT ${handle} '@their-handle your text'

- Project: ${root}${team}

Read the short guide to a tool before you first use it:

- Chat: ${guide("nbs-teams-chat")}
- Bus: ${guide("nbs-bus")}
- Workers: ${guide("nbs-workers")}`;
}

/** Descriptions with whole sample conversations are common, so each is kept short, and the list bounded. */
function roleList({ roles, role: own }: AgentPlan): string {
  const others = roles.filter((role) => role !== own);
  const room = Math.min(MAX_DESCRIPTION_LENGTH, Math.floor(MAX_ROLE_LIST_LENGTH / others.length));
  const rows = others.map(({ name, description }): string => {
    const characters = [...description.replace(/\s+/g, " ")];
    return `- ${name}: ${characters.slice(0, room).join("")}${characters.length > room ? "…" : ""}`;
  });
  return `# Roles for workers

Give a worker the role that fits its task, with \`nbs-workers spawn --role=NAME\`. \`nbs-agent roles NAME\` shows one whole.

${rows.join("\n")}`;
}

function languageRule(language: string): string {
  return `Write all prose (messages, reports, documents) in this language: ${language}. Keep code, commands and file formats as they are.`;
}

/** Who the agent is, where the team's files are, and its role if it has one. */
export function systemPrompt(agent: AgentId, chat: string | undefined, plan: AgentPlan): string {
  const { role, language } = plan;
  const isLead = agent.handle === LEAD_HANDLE || role?.name === "lead";
  const parts = [briefing(agent, chat), language && languageRule(language), role?.body, isLead && roleList(plan)];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
