import type { TeamSource } from "../source.ts";
import type { Access } from "./access.ts";
import { act } from "./act.ts";
import type { RemoteChat } from "./chat.ts";
import { attachMember, memberScreens } from "./members.ts";

/** The server waits until the agent has taken an answer. */
const ANSWER_MS = 60_000;

/** A team behind `nbs-serve`. */
export function remoteSource(access: Access, chat: RemoteChat, handle: string): TeamSource {
  const { host } = new URL(access.serverUrl);
  return {
    get title(): string {
      return chat.name === undefined ? host : `${chat.name} on ${host}`;
    },
    handle,
    login: access,
    page: (request) => chat.find(request),
    find: (request) => chat.find(request),
    follow: (from, signal) => chat.follow(from, signal),
    send: (text, key) => chat.send(handle, text, key),
    receipts: (identity, messages) => chat.receipts(identity, messages),
    async answer(approval, answer): Promise<void> {
      await access.ask("POST /approvals/:id", { param: approval, body: { answer }, timeoutMs: ANSWER_MS });
    },
    screen: (member, signal) => memberScreens(access, member, signal),
    attach: (member) => attachMember(access, member),
    act: (action) => act(access, handle, action),
  };
}
