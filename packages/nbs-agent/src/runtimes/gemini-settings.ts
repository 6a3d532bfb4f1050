// The settings of an agent's Gemini CLI: the user's own, with what NBS needs added.
import { join } from "node:path";
import { explain, isRecord, NbsError, pathExists, readTextFile, shellCommand, unlessMissing } from "@nbs/core";
import stripJsonComments from "strip-json-comments";
import { RESUME_VARIABLE } from "./gemini-resume.ts";
import type { JsonObject, LaunchRequest } from "./runtime.ts";

export const SETTINGS: string = "settings.json";
export const USUAL_CONTEXT: string = "GEMINI.md";

const EVENTS = ["SessionStart", "BeforeAgent", "AfterTool", "AfterAgent", "Notification"];
const GOOGLE_LOGIN = "oauth_creds.json";
/** Hooks and tools need these, also where Gemini CLI hides variables from them. */
const NBS_VARIABLES = ["NBS_HOOK", "NBS_HANDLE", "NBS_ROOT", "NBS_TS_SESSION", "NBS_USER_ENV", RESUME_VARIABLE];

export interface GeminiFolders {
  userHome: string;
  /** The user's `.gemini`. */
  user: string;
  /** The agent's `.gemini`. */
  own: string;
}

interface Additions {
  contextName: string;
  policyPath: string | undefined;
  /** The settings that the agent's last launch left. */
  earlier: JsonObject;
}

export const section = (parent: JsonObject, name: string): JsonObject => (isRecord(parent[name]) ? parent[name] : {});

const listOf = (value: unknown): unknown[] => [value ?? []].flat();

export function readSettings(path: string): JsonObject {
  try {
    const text = stripJsonComments(unlessMissing(() => readTextFile(path)) ?? "", { trailingCommas: true });
    const settings: unknown = JSON.parse(text.trim() || "{}");
    if (isRecord(settings)) return settings;
    throw new Error("it is not a JSON object");
  } catch (error) {
    throw new NbsError(`Cannot read Gemini CLI's settings in ${path}: ${explain(error)}. Mend the file.`);
  }
}

/** Gemini CLI fills in `$NAME` anywhere in its settings. A quoted word stays the same with `''` in it. */
const quoted = (...words: string[]): string => shellCommand(words).replaceAll("$", () => "$''");

const hookGroup = (command: string, name: string): JsonObject => ({ hooks: [{ type: "command", name, command }] });

/** A Google login is saved by renaming, so never through a link. A user's first is copied to where it belongs. */
function loginKeeper({ user, own }: GeminiFolders): JsonObject[] {
  const [made, kept] = [join(own, GOOGLE_LOGIN), join(user, GOOGLE_LOGIN)];
  if (pathExists(kept)) return [];
  const command = `[ ! -f ${quoted(made)} ] || [ -e ${quoted(kept)} ] || cp -p ${quoted(made, kept)}`;
  return [hookGroup(command, "nbs-keep-login")];
}

function withHooks(theirs: JsonObject, { hook, prompt }: LaunchRequest, folders: GeminiFolders): JsonObject {
  const hooks = { ...theirs };
  const add = (event: string, groups: JsonObject[]): void => {
    hooks[event] = [...listOf(hooks[event]), ...groups];
  };
  // A `gemini` that the agent runs as a tool has these hooks too, and has GEMINI_CLI set.
  const group = hookGroup(`[ -n "$(printenv GEMINI_CLI)" ] || exec ${quoted(...hook)}`, "nbs");
  for (const event of EVENTS) {
    // It does not wait for the start hook, which could report idle after the first prompt has begun a turn.
    add(event, [event === "SessionStart" && prompt !== undefined ? { ...group, matcher: "clear" } : group]);
  }
  for (const event of ["SessionStart", "SessionEnd"]) add(event, loginKeeper(folders));
  return hooks;
}

export function agentSettings(request: LaunchRequest, folders: GeminiFolders, additions: Additions): JsonObject {
  const path = join(folders.user, SETTINGS);
  const theirs = readSettings(path);
  if (section(theirs, "hooksConfig").enabled === false) {
    throw new NbsError(
      `Gemini CLI's hooks are turned off, and NBS needs them. Remove hooksConfig.enabled from ${path}.`,
    );
  }
  const { contextName, policyPath, earlier } = additions;
  const [general, context, security] = [
    section(theirs, "general"),
    section(theirs, "context"),
    section(theirs, "security"),
  ];
  const redaction = section(security, "environmentVariableRedaction");
  const ownVariables = Object.keys(request.env).filter((name) => name.startsWith("NBS_"));
  // To Gemini CLI, `~` now means the agent's home.
  const paths = (value: unknown): string[] =>
    listOf(value).map((item) => String(item).replace(/^~(?=\/|$)/, () => folders.userHome));
  // Once any policy is named, the home's own are read only if they are named too.
  const policies = paths(theirs.policyPaths);
  if (policyPath) policies.push(...(policies.length > 0 ? [] : [join(folders.own, "policies")]), policyPath);

  return {
    ...theirs,
    // Its clean-up at start deletes every file of a conversation that has an empty one, as another agent's may have.
    general: { ...general, sessionRetention: { ...section(general, "sessionRetention"), enabled: false } },
    hooks: withHooks(section(theirs, "hooks"), request, folders),
    policyPaths: policies,
    adminPolicyPaths: paths(theirs.adminPolicyPaths),
    context: {
      ...context,
      // The first name is where it saves what it learns of the user.
      fileName: [...new Set([...listOf(context.fileName), USUAL_CONTEXT, contextName])],
      includeDirectories: paths(context.includeDirectories),
    },
    security: {
      ...security,
      // A way to log in that was chosen in the agent's terminal is not asked for again.
      auth: section(security, "auth").selectedType ? security.auth : earlierAuth(security, earlier),
      environmentVariableRedaction: {
        ...redaction,
        allowed: [...new Set([...listOf(redaction.allowed), ...NBS_VARIABLES, ...ownVariables])],
      },
    },
    // The window title says whether a turn runs.
    ui: { ...section(theirs, "ui"), hideWindowTitle: false, dynamicWindowTitle: true },
  };
}

function earlierAuth(security: JsonObject, earlier: JsonObject): JsonObject {
  return { ...section(security, "auth"), selectedType: section(section(earlier, "security"), "auth").selectedType };
}
