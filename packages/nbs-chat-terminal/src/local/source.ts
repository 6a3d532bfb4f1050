import { basename } from "node:path";
import { explain, NbsError } from "@nbs/core";
import { answerApproval, postMessage, receiptsOf } from "nbs-agent";
import { findPage, readPage } from "nbs-chat";
import type { TeamSource } from "../source.ts";
import { followPlace } from "./follow.ts";
import { attachMember, memberScreens } from "./members.ts";
import { toPage } from "./messages.ts";
import { type Place, requireRoot } from "./place.ts";

export interface LocalOptions extends Place {
  /** Who the user is in the chat. */
  handle: string;
}

/** Turns a system error into one whose message is fit to show. */
async function plainly<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof NbsError ? error : new NbsError(explain(error), { cause: error });
  }
}

/** A team on this machine, read from its files. */
export function localSource({ handle, ...place }: LocalOptions): TeamSource {
  return {
    get title(): string {
      return basename(place.chat, ".chat");
    },
    handle,
    page: (request) => plainly(async () => toPage(await readPage(place.chat, request))),
    find: (request) => plainly(async () => toPage(await findPage(place.chat, request))),
    follow: (from, signal) => followPlace(place, from, signal),
    send: (text, key) =>
      plainly(async () => {
        const { id, warnings } = await postMessage(place.root, place.chat, { handle, text, key });
        return { id, warnings };
      }),
    receipts: (identity, messages) =>
      plainly(async () =>
        place.root === undefined
          ? messages.map(({ id }) => ({ id, queued: [], delivered: [] }))
          : receiptsOf(place.root, identity, messages),
      ),
    answer: (approval, answer) =>
      plainly(async (): Promise<void> => {
        await answerApproval(requireRoot(place), approval, { allow: answer !== "no" }, answer === "always");
      }),
    async *screen(member: string, signal: AbortSignal): AsyncGenerator<string> {
      yield* memberScreens({ root: requireRoot(place), handle: member }, signal);
    },
    attach: (member) => plainly(() => attachMember({ root: requireRoot(place), handle: member })),
    act: (action) => plainly(async () => (await import("./actions/act.ts")).act(place, handle, action)),
  };
}
