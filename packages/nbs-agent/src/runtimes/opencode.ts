import { isRecord } from "@nbs/core";
import type { Mode } from "nbs-config";
import type { HookOutput, PermissionAsked, PluginEvent, TranscriptRecord } from "./opencode-protocol.ts";
import { openCodeToolLimits } from "./opencode-rules.ts";
import { viewOpenCode } from "./opencode-screen.ts";
import type { Answer, HookEvent, JsonObject, Launch, LaunchRequest, Progress, Runtime, ToolUse } from "./runtime.ts";

// OpenCode passes a million characters on uncut. This leaves the model room to work.
const MAX_CHARACTERS = 100_000;

function subjectOf({ input }: PermissionAsked): string {
  if (!isRecord(input)) return JSON.stringify(input);
  const { description: _, timeout: __, ...rest } = input;
  return typeof rest.command === "string" && Object.keys(rest).length === 1 ? rest.command : JSON.stringify(rest);
}

function meaningOf(event: PluginEvent): HookEvent {
  switch (event.event) {
    case "started":
    case "prompt":
    case "tool-done":
    case "turn-cut":
    case "working":
      return { kind: event.event };
    case "turn-ended":
      return { kind: "turn-ended", lastMessage: event.lastMessage };
    case "question":
      return { kind: "blocked", reason: "OpenCode asks a question" };
    case "permission":
      return {
        kind: "permission",
        request: { tool: event.tool, input: event.input, subject: subjectOf(event), subagent: event.subagent },
      };
    case "permission-closed":
      return { kind: "permission-closed", subject: subjectOf(event) };
    default:
      return { kind: "none" };
  }
}

function progress(transcript: string, token: string): Progress {
  const records = transcript.split("\n").filter((line) => line.includes(token));
  const has = (stage: TranscriptRecord["progress"]): boolean =>
    records.some((line) => line.startsWith(`{"progress":"${stage}"`));
  return has("answered") ? "answered" : has("entered") ? "entered" : "absent";
}

const optionalText = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

export const opencode: Runtime = {
  name: "opencode",
  program: "opencode",
  installHint: "npm install -g opencode-ai",
  hasModel: true,
  launch: async (request: LaunchRequest): Promise<Launch> =>
    (await import("./opencode-launch.ts")).launchOpenCode(request),
  notes: (mode: Mode): [string, string][] =>
    mode === "ask" ? [["Asks", "before commands and edits; other tools follow your OpenCode settings"]] : [],
  toolLimits: openCodeToolLimits,

  hooks: {
    // Only the plugin writes these events, and it leaves out subagents' and other OpenCodes'.
    read: (raw: JsonObject): HookEvent | undefined =>
      typeof raw.event === "string"
        ? {
            ...meaningOf(raw as PluginEvent),
            conversation: optionalText(raw.session),
            transcript: optionalText(raw.transcript),
          }
        : undefined,
    toolUses: ({ uses }: JsonObject): ToolUse[] => (Array.isArray(uses) ? uses : []),
    give: (_: JsonObject, text: string): HookOutput => ({ text }),
    fits: (text: string): boolean => text.length <= MAX_CHARACTERS,
    progress,
    // Until its first prompt it has only the id that NBS made up. Whether it still has a session, only OpenCode knows.
    mayResume: (conversation: string): boolean => conversation.startsWith("ses"),
    answer: (answer: Answer): HookOutput => ({ answer }),
    hasWaker: true,
    announcesStart: true,
    // On a loaded machine, the first turn can take half a minute to show.
    inputPatienceMs: 120_000,
  },

  keys: { view: viewOpenCode, interrupt: ["\x1b", "\x1b"], enterDelayMs: 300 },
};
