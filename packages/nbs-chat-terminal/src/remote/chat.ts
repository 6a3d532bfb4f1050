import { NotFoundError, UsageError } from "@nbs/core";
import { followFeed } from "nbs-serve";
import type { Message, News, Page, Receipt, TeamSource } from "../source.ts";
import type { Access } from "./access.ts";

const MOST = { messages: 1000, receipts: 200 };

/** One chat of a server: the named one, or whichever is the project's. */
export class RemoteChat {
  /** As last heard. */
  name: string | undefined;
  private readonly access: Access;
  private readonly named: string | undefined;

  constructor(access: Access, named: string | undefined) {
    this.access = access;
    this.named = named;
    this.name = named;
  }

  async findName(timeoutMs?: number): Promise<string> {
    this.name ??= (await this.access.ask("GET /info", { timeoutMs })).chat ?? undefined;
    if (this.name !== undefined) return this.name;
    throw new NotFoundError(`the project at ${this.access.serverUrl} has no chat. Run nbs-team start there.`);
  }

  /** A server cuts a page of long messages short, and the screen counts on a whole one. */
  async find({ limit, beforeId, text, handle }: Parameters<TeamSource["find"]>[0]): Promise<Page> {
    const query = { limit: String(Math.min(MOST.messages, limit || 1)), before_id: beforeId?.toString(), text, handle };
    const reply = await this.access.ask("GET /chats/:name/messages", { param: await this.findName(), query });
    const { identity, data, has_more: hasMore } = reply;
    if (limit === 0) return { identity, messages: [], hasMore: hasMore || data.length > 0 };
    const [first] = data;
    if (!first || !hasMore || data.length >= limit) return { identity, messages: data, hasMore };
    const older = await this.find({ limit: limit - data.length, beforeId: first.id, text, handle });
    return older.identity === identity ? { ...older, messages: [...older.messages, ...data] } : older;
  }

  async send(handle: string, text: string, key: string): Promise<{ id: number; warnings: string[] }> {
    if (text.trim() === "") throw new UsageError("The message is empty. Type something first.");
    return this.access.ask("POST /chats/:name/messages", { param: await this.findName(), body: { handle, text, key } });
  }

  async receipts(identity: string, messages: readonly Message[]): Promise<Receipt[]> {
    if (messages.length === 0) return [];
    const ids = messages.slice(-MOST.receipts).map(({ id }) => id);
    const query = { identity, ids: ids.join() };
    return (await this.access.ask("GET /chats/:name/receipts", { param: await this.findName(), query })).data;
  }

  async *follow(from: { identity: string; afterId: number }, signal: AbortSignal): AsyncGenerator<News> {
    let { identity } = from;
    for await (const frame of this.access.follow((server) => followFeed(server, { chat: this.named, from, signal }))) {
      if (frame.type === "online") yield { kind: "trouble", text: undefined };
      else if (frame.type === "offline") yield { kind: "trouble", text: frame.error.message };
      else if (frame.type === "team") {
        this.name = this.named ?? frame.team.chat ?? undefined;
        yield { kind: "team", team: frame.team };
      } else if (frame.type === "messages") {
        // The project may have another chat now, and the frame that names it may be yet to come.
        if (frame.identity !== identity) this.name = this.named;
        identity = frame.identity;
        yield { kind: "messages", identity, messages: frame.messages };
      }
    }
  }
}
