// What the hosts' models are told, in no host's format. None of it names a path of this machine.
import { packageFile, readTextFile } from "@nbs/core";
import { builtInRole, roleModel } from "nbs-agent";
import type { Answers } from "../payload.ts";

export interface Text {
  name: string;
  description: string;
  body: string;
}

export interface SubAgent extends Text {
  /** A tier's name, which only Claude Code takes for a model. */
  model: string | undefined;
  readOnly: boolean;
}

const GUIDES = ["nbs-teams-chat", "nbs-bus", "nbs-workers"];
/** The other roles need a running team around them. */
const ROLES = ["planner", "builder", "critic", "tester", "git-historian"];

const GUIDE_PREFACE = `If NBS started you, your system prompt gives your handle and the project. If not, a person started you, and then:

- Write the project's folder for \`$NBS_ROOT\`, and the handle \`guest\` for \`$NBS_HANDLE\`. Neither variable is set.
- Nothing comes to you by itself, whatever is said below. Wait for a message with
  \`nbs-chat wait <chat> guest --timeout=100\`, and for a worker with \`nbs-workers wait <name> --timeout=100\`.`;

const ROLE_PREFACE =
  "You are a sub-agent, not an NBS worker. Your last message is your report: never run `nbs-workers finish`.";

const LANGUAGE_LEAD = "Write NBS messages, tasks and reports in this language:";

function languageLines({ language }: Pick<Answers, "language">): string[] {
  return language ? [`${LANGUAGE_LEAD} ${language}.`] : [];
}

export function blockBody(answers: Pick<Answers, "language">): string {
  const about = `## NBS

NBS runs a team of coding agents on a project, with the \`nbs-*\` commands. Use it when you are asked to. Each has \`--help\`.

- \`nbs-team status\` shows the team. \`nbs-chat-init --name=<chat>\` sets a project up, and is for a person to run.
- Before you use the chat, the bus or workers, read the skill \`nbs-teams-chat\`, \`nbs-bus\` or \`nbs-workers\`.
- \`nbs-pipeline run <story-id> '<request>'\` takes a request to a tested branch.
- \`nbs-scribe-query --chat=<chat> <text>\` finds what the team has decided.
- Change the state in \`.nbs/\` only through these commands.`;
  return [about, ...languageLines(answers)].join("\n\n");
}

/** Whether a line that is not blank could be from a block's body. */
export function isBodyLine(line: string): boolean {
  return blockBody({}).split("\n").includes(line) || line.startsWith(LANGUAGE_LEAD);
}

export function skills(): Text[] {
  return GUIDES.map((name): Text => {
    const guide = readTextFile(packageFile("nbs-agent", `commands/${name}.md`));
    const [, description = "", title = "", rest = ""] =
      /^---\ndescription: (.+)\n---\s+(# .+)\s+([\s\S]+)$/.exec(guide.replaceAll("\r\n", "\n")) ?? [];
    return { name, description, body: [title, GUIDE_PREFACE, rest.trim()].join("\n\n") };
  });
}

export function subAgents(answers: Answers): Promise<SubAgent[]> {
  return Promise.all(
    ROLES.map(async (name): Promise<SubAgent> => {
      const role = await builtInRole(name);
      // Its link into NBS's docs would lead nowhere from a host's folder.
      const body = role.body.trim().replace(/\[([^\]]+)\]\(\.\.\/[^)]+\)/g, "$1");
      return {
        name: `nbs-${name}`,
        description: role.description,
        body: [body, ROLE_PREFACE, ...languageLines(answers)].join("\n\n"),
        model: roleModel(role, answers.profile),
        readOnly: role.tools !== undefined && !role.tools.some((tool) => tool === "Edit" || tool === "Write"),
      };
    }),
  );
}

/** `request` is the host's placeholder for the user's words. They go to the model, never straight to a shell. */
export function slashCommands(request: string): Text[] {
  const command = (name: string, description: string, steps: string): Text => ({
    name,
    description,
    body: `${steps}\n\nThe user's words: ${request}`,
  });
  return [
    command(
      "nbs-status",
      "Show how the NBS team is doing",
      "Run `nbs-team status`. Exit 1 means that something needs a human. Say who is doing what and what needs the user,\nand answer any question below. Change nothing.",
    ),
    command(
      "nbs-spawn",
      "Hand a task to an NBS worker",
      "Read the skill `nbs-workers`. Write the task below so that it stands alone, and start a worker with\n`nbs-workers spawn <slug> . '<task>'`. Tell the user its name. If there is no task, ask for one.",
    ),
    command(
      "nbs-send",
      "Send a message to an NBS agent",
      "Send the message below with `nbs-agent send <handle> -- '<message>'`, quoted so that it arrives unchanged.\n`nbs-agent list` shows the handles. If the user names none, send it to the lead, `claude`.",
    ),
    command(
      "nbs-pipeline",
      "Take a request to a tested branch with the NBS pipeline",
      "Choose a short story id, and run `nbs-pipeline run <story-id> '<request>'` with the request below. It takes long, so\nrun it in the background. If it is cut short, `nbs-pipeline run <story-id>` goes on. Report what\n`nbs-pipeline status <story-id>` shows. Merge only if the user asks.",
    ),
  ];
}
