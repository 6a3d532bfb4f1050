import { pathExists, UsageError } from "@nbs/core";
import { chatPath, projectChat } from "nbs-agent";
import type { ServerContext } from "../context.ts";
import { chatFile } from "../views.ts";
import { ChatFeed } from "./chat-feed.ts";
import type { Peer } from "./peer.ts";
import { readQuery } from "./query.ts";
import type { Watchers } from "./watchers.ts";

/** Checks a request for `/feed`, and gives what serves it. */
export function openFeed(context: ServerContext, watchers: Watchers, url: URL): (peer: Peer) => Promise<void> {
  const { root } = context;
  const { chat, identity, after_id: after } = readQuery(url, ["chat", "identity", "after_id"]);
  if (after !== undefined && !/^(-1|\d{1,15})$/.test(after)) {
    throw new UsageError("Invalid after_id. Give a message's id, or -1 for every message.");
  }
  const named = chat === undefined ? undefined : chatFile(context, chat);
  const currentPath = (): string | undefined => {
    const name = named ? undefined : projectChat(root);
    if (name === undefined) return named;
    return pathExists(chatPath(root, name)) ? chatFile(context, name) : chatPath(root, name);
  };
  const first = currentPath();
  // All of a chat that is still to be made is new.
  const afterId = after !== undefined ? Number(after) : first && pathExists(first) ? undefined : -1;

  return async (peer: Peer): Promise<void> => {
    const feed = new ChatFeed(peer, watchers.chat, { identity: identity || undefined, afterId });
    let followed: { path: string; stop: AbortController; done: Promise<void> } | undefined;
    const follow = (path: string | undefined): void => {
      if (path === undefined || path === followed?.path) return;
      followed?.stop.abort();
      const stop = new AbortController();
      const done = Promise.resolve(followed?.done).then(() => feed.follow(path, stop.signal));
      followed = { path, stop, done: done.catch((error: unknown) => peer.fail(error)) };
    };
    const sendTeam = async (): Promise<void> => {
      try {
        follow(first);
        for await (const { frame } of watchers.team.follow(root, peer.signal)) {
          // The project may have been given its first chat, or another.
          follow(currentPath());
          await peer.send(frame);
        }
      } finally {
        followed?.stop.abort();
      }
    };
    const sendStories = async (): Promise<void> => {
      for await (const frame of watchers.stories.follow(root, peer.signal)) await peer.send(frame);
    };
    peer.listen(() => Promise.reject(new UsageError("The feed takes no frames. Use POST /chats/:name/messages.")));
    await Promise.all([sendTeam(), sendStories()]);
  };
}
