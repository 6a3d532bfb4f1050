// The project's things as the API shows them, for both the routes and the sockets.
import { realpathSync, statSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { basename, dirname } from "node:path";
import { errorCode, listFolder, NotFoundError, statePath, unlessMissing } from "@nbs/core";
import { type AgentSummary, agentNotFound, answerApproval, chatPath, listAgents, type OpenApproval } from "nbs-agent";
import { type ChatMessage, isLiveChatName, timeOf } from "nbs-chat";
import { currentStage, type StoryStatus } from "nbs-pipeline";
import type { Message, Session, Story } from "../api/replies.ts";
import type { ServerContext } from "./context.ts";
import { ownUrl } from "./hosts.ts";

export function socketUrl(handle: string, request: IncomingMessage): string {
  return `${ownUrl(request)?.origin.replace(/^http/, "ws")}/sessions/${handle}/ws`;
}

export function summaryView(summary: AgentSummary, request: IncomingMessage): Session {
  const { handle, record, state, since, reason, queued } = summary;
  return {
    session_id: handle,
    ws_url: socketUrl(handle, request),
    work_dir: record.cwd,
    runtime: record.runtime,
    role: record.role || null,
    state,
    since: since?.toJSON() ?? null,
    reason: reason ?? null,
    queued,
  };
}

export async function sessionView({ root }: ServerContext, handle: string, request: IncomingMessage): Promise<Session> {
  const summary = (await listAgents(root)).find((agent) => agent.handle === handle);
  if (!summary) throw agentNotFound({ root, handle });
  return summaryView(summary, request);
}

export function storyView(story: StoryStatus): Story {
  const { id, state, running, request, workflow, stages, reason, worktree, elapsed_ms } = story;
  return {
    id,
    state,
    running,
    request,
    workflow: workflow.name,
    stage: currentStage(story) ?? null,
    stages: stages.map(({ id, done, attempts, worker }) => ({ id, done, attempts, worker: worker ?? null })),
    reason: reason ?? null,
    branch: worktree?.branch ?? null,
    elapsed_ms,
  };
}

/** As `nbs-chat read --json` prints it. */
export function messageView(message: ChatMessage): Message {
  return { id: message.id, handle: message.handle, time: timeOf(message), text: message.text };
}

function isChat(root: string, name: string): boolean {
  if (/[/\0]/.test(name) || !isLiveChatName(`${name}.chat`)) return false;
  try {
    const real = unlessMissing(() => realpathSync.native(chatPath(root, name)));
    const isInFolder = real !== undefined && dirname(real) === realpathSync.native(statePath(root, "chat"));
    return isInFolder && isLiveChatName(basename(real)) && statSync(real).isFile();
  } catch (error) {
    if (errorCode(error) === "ELOOP" || errorCode(error) === "ENAMETOOLONG") return false;
    throw error;
  }
}

export function chatNames({ root }: ServerContext): string[] {
  const files = listFolder(statePath(root, "chat")).filter(isLiveChatName);
  const names = files.map((file) => basename(file, ".chat"));
  return names.filter((name) => isChat(root, name)).sort();
}

/** The path of a chat in the project's chat folder. A link that leads out of the folder is no chat. */
export function chatFile({ root }: ServerContext, name: string): string {
  if (isChat(root, name)) return chatPath(root, name);
  throw new NotFoundError(`no chat '${name}' in this project. See them at /chats.`);
}

export function answer({ root }: ServerContext, id: string, word: "yes" | "always" | "no"): Promise<OpenApproval> {
  return answerApproval(root, id, { allow: word !== "no" }, word === "always");
}
