// The chat and the team are followed apart, so that one that cannot be read does not silence the other.
import { basename, dirname } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { explain } from "@nbs/core";
import { chatPath } from "nbs-agent";
import { followChat } from "nbs-chat";
import { type TeamView, watchTeam } from "nbs-team";
import type { News } from "../source.ts";
import { merge } from "./merge.ts";
import { toMessage } from "./messages.ts";
import type { Place } from "./place.ts";

const RECHECK_MS = 60_000;
const RETRY_MS = 1000;

type Position = { identity: string; afterId: number };

function emptyTeam(chat: string): TeamView {
  const [project, name] = [basename(dirname(chat)), basename(chat, ".chat")];
  return { project, chat: name, paused: false, members: [], approvals: [], attention: [] };
}

/** Runs a stream again whenever it ends or fails, until the signal. `troubles` holds what is wrong with each stream. */
async function* persist(
  start: () => AsyncGenerator<News | undefined>,
  troubles: Map<unknown, string>,
  signal: AbortSignal,
): AsyncGenerator<News> {
  while (!signal.aborted) {
    try {
      for await (const news of start()) {
        if (troubles.delete(start)) yield { kind: "trouble", text: [...troubles.values()][0] };
        if (news) yield news;
      }
    } catch (error) {
      const text = explain(error);
      const isNew = troubles.get(start) !== text;
      troubles.set(start, text);
      if (isNew) yield { kind: "trouble", text };
      await pause(RETRY_MS, undefined, { signal }).catch(() => {});
    }
  }
}

/** Changes `place.chat` when the project gets another chat, if the place follows the project. */
export async function* followPlace(place: Place, from: Position, signal: AbortSignal): AsyncGenerator<News> {
  const { root } = place;
  const over = new AbortController();
  let thisChat = new AbortController();
  let position = from;
  const end = (): void => {
    over.abort();
    thisChat.abort();
  };

  async function* messages(): AsyncGenerator<News | undefined> {
    thisChat = new AbortController();
    for await (const batch of followChat(place.chat, { ...position, recheckMs: RECHECK_MS, signal: thisChat.signal })) {
      const { identity, afterId } = batch;
      const isNews = batch.messages.length > 0 || identity !== position.identity;
      position = { identity, afterId };
      yield isNews ? { kind: "messages", identity, messages: batch.messages.map(toMessage) } : undefined;
    }
  }

  async function* team(project: string): AsyncGenerator<News> {
    for await (const view of watchTeam(project, over.signal)) {
      const chat = place.followsProject && view.chat !== null ? chatPath(project, view.chat) : place.chat;
      if (chat !== place.chat) {
        place.chat = chat;
        thisChat.abort();
      }
      yield { kind: "team", team: view };
    }
  }

  if (signal.aborted) return;
  signal.addEventListener("abort", end);
  try {
    if (root === undefined) yield { kind: "team", team: emptyTeam(place.chat) };
    const troubles = new Map<unknown, string>();
    const streams = root === undefined ? [messages] : [messages, (): AsyncGenerator<News> => team(root)];
    yield* merge(streams.map((start) => persist(start, troubles, over.signal)));
  } finally {
    signal.removeEventListener("abort", end);
    end();
  }
}
