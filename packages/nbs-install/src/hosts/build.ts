import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { UsageError } from "@nbs/core";
import type { Answers, Payload, PayloadBlock, PayloadFile, Place } from "../payload.ts";
import { bashEntries, codexRules, geminiPolicy } from "./allowed.ts";
import { agentFile, commandFiles, type NamedFile, rulesFile, skillFile } from "./formats.ts";
import { type Host, locate } from "./host.ts";
import { blockPath, fallbackInUse } from "./instructions.ts";
import { openCodeSettings } from "./opencode.ts";
import { CODEX, HOSTS } from "./table.ts";
import { blockBody, type SubAgent, skills, subAgents } from "./texts.ts";

interface Install {
  hosts: readonly Host[];
  answers: Answers;
  place: Place;
}

/** These follow an `@file` in their instructions. */
const IMPORTERS = ["claude", "codebuddy"];

/** With the links in it followed, as far as it exists. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path === dirname(path) ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** People link CLAUDE.md to AGENTS.md, and one skills folder to another. The first target for a file stands. */
function oncePerFile<T extends { path: string; hosts: readonly string[] }>(targets: readonly T[]): T[] {
  const byFile = new Map<string, T>();
  for (const target of targets) {
    const file = realPath(target.path);
    const first = byFile.get(file) ?? target;
    byFile.set(file, { ...first, hosts: [...new Set([...first.hosts, ...target.hosts])] });
  }
  return [...byFile.values()];
}

function ownFiles({ hosts, answers, place }: Install, agents: readonly SubAgent[]): PayloadFile[] {
  const skillFiles = skills().map(skillFile);
  const skillFolders = new Set<string>();
  return hosts.flatMap((host): PayloadFile[] => {
    const { formats, [answers.scope]: layout } = host;
    const at = (path: string): string => locate(path, host, answers.scope, place);
    const put = (folder: string | undefined, files: NamedFile[] | false | undefined): PayloadFile[] =>
      folder && files
        ? files.map(({ name, content }) => ({ path: at(join(folder, name)), content, hosts: [host.name] }))
        : [];
    const skillFolder = layout.skills.find((folder) => skillFolders.has(at(folder))) ?? layout.skills[0];
    if (skillFolder) skillFolders.add(at(skillFolder));
    const agentFormat = formats.agents;
    return [
      ...put(skillFolder, skillFiles),
      ...put(layout.commands, formats.commands && commandFiles(formats.commands)),
      ...put(layout.agents, agentFormat && agents.map((agent) => agentFile(agentFormat, agent))),
      ...put(layout.rules, formats.rules && [rulesFile(formats.rules, blockBody(answers))]),
      ...put(layout.allow, formats.allow === "codex" && [{ name: "nbs.rules", content: codexRules() }]),
      ...put(layout.allow, formats.allow === "gemini" && [{ name: "nbs.toml", content: geminiPolicy() }]),
    ];
  });
}

/** The lines that lead a host on to the user's file, which the file at `path` would hide. Chosen or not, it is hit. */
function bridges(path: string, { answers: { scope }, place }: Install): string[] {
  const lines = HOSTS.flatMap((host): string[] => {
    const { block } = host[scope];
    const hidden = block && locate(block, host, scope, place) === path && fallbackInUse(host, scope, place);
    if (!hidden) return [];
    return [
      IMPORTERS.includes(host.name)
        ? `@${hidden}`
        : `Also follow \`${hidden}\`. Read it now, unless you were given it.`,
    ];
  });
  return [...new Set(lines)];
}

function blocks(install: Install): PayloadBlock[] {
  const { hosts, answers, place } = install;
  return hosts.flatMap((host): PayloadBlock[] => {
    const path = blockPath(host, answers.scope, place);
    return path
      ? [{ path, body: [blockBody(answers), ...bridges(path, install)].join("\n\n"), hosts: [host.name] }]
      : [];
  });
}

function settings(host: Host, { answers: { scope }, place }: Install): Pick<Payload, "settings" | "notes"> {
  const { allow = "" } = host[scope];
  const target = { path: locate(allow, host, scope, place), hosts: [host.name] };
  switch (host.formats.allow) {
    case "claude":
      return { settings: [{ ...target, entries: bashEntries(" *") }], notes: [] };
    case "codebuddy":
      return { settings: [{ ...target, entries: bashEntries(":*") }], notes: [] };
    case "opencode": {
      const { notes, ...own } = openCodeSettings(target.path, fallbackInUse(host, scope, place));
      return { settings: [{ ...target, ...own }], notes };
    }
    default:
      return { settings: [], notes: [] };
  }
}

function codexNotes({ hosts, answers: { scope }, place }: Install, placed: readonly PayloadBlock[]): string[] {
  const fallback = fallbackInUse(CODEX, scope, place);
  if (!fallback) return [];
  if (placed.some(({ path }) => path === join(place.root, "AGENTS.md"))) {
    return [`Codex now reads AGENTS.md in place of ${fallback}. The NBS block there tells it to read ${fallback} too.`];
  }
  return hosts.includes(CODEX) && !blockPath(CODEX, scope, place)
    ? [`Codex gets no NBS block, as a new AGENTS.md would hide your ${fallback} from it. It still gets the skills.`]
    : [];
}

export async function makePayload(answers: Answers, place: Place): Promise<Payload> {
  const names = HOSTS.map((host) => host.name);
  const unknown = answers.hosts.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new UsageError(`no host '${unknown}'. Use: ${names.join(", ")}`);
  const hosts = HOSTS.filter((host) => answers.hosts.includes(host.name));
  const install: Install = { hosts, answers, place };
  const placed = oncePerFile(blocks(install));
  const allowed = hosts.map((host) => settings(host, install));
  return {
    files: oncePerFile(ownFiles(install, await subAgents(answers))),
    blocks: placed,
    settings: oncePerFile(allowed.flatMap((part) => part.settings)),
    notes: [
      ...hosts.flatMap((host) => host[answers.scope].note ?? []),
      ...allowed.flatMap((part) => part.notes),
      ...codexNotes(install, placed),
    ],
  };
}
