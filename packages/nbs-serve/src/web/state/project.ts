import type { FeedFrame } from "../../api/frames.ts";
import type { Team } from "../../api/replies.ts";
import type { Reply } from "../../api/routes.ts";
import { Chat } from "../chat/chat.ts";
import type { Api } from "./api.ts";
import { Line } from "./line.ts";
import { Observable } from "./observable.ts";
import { keep, recall } from "./storage.ts";

export type Story = Reply<"GET /pipelines/:id">;

/** All that the feed tells of the served project. */
export class Project extends Observable {
  team: Team | undefined;
  stories: Story[] | undefined;
  chat: Chat | undefined;
  handle: string = "";
  status: "connecting" | "live" | "offline" = "connecting";
  problem: string | undefined;
  /** Counts up whenever what was fetched about the team may be out of date. */
  revision: number = 0;
  readonly line: Line<FeedFrame> = new Line({
    open: (): Promise<WebSocket> => this.open(),
    onFrame: (frame): void => this.take(frame),
    onDown: (reason): void => {
      this.status = "offline";
      this.problem = reason;
      this.changed();
    },
  });

  constructor(readonly api: Api) {
    super();
  }

  rename(handle: string): void {
    keep("handle", handle);
    this.handle = handle;
    void this.chat?.receipts.refresh(handle);
    this.changed();
  }

  report(problem: string | undefined): void {
    this.problem = problem;
    this.changed();
  }

  private async open(): Promise<WebSocket> {
    const { chat: name, user } = await this.api.call("GET /info");
    this.handle ||= recall("handle") ?? user;
    if (name === null) this.chat = undefined;
    else {
      const newest = await this.api.call("GET /chats/:name/messages", { param: name });
      if (!this.chat?.canCatchUp(name, newest)) this.chat = new Chat(this.api, name, newest);
    }
    const { chat } = this;
    return this.api.socket("/feed", chat ? { chat: chat.name, identity: chat.identity, after_id: chat.lastId } : {});
  }

  private take(frame: FeedFrame): void {
    if (frame.type === "error") this.problem = frame.error;
    else if (frame.type === "pipelines") this.stories = frame.stories;
    else if (frame.type === "team") this.takeTeam(frame.team);
    else if (frame.type !== "messages") return;
    else if (frame.identity === this.chat?.identity) this.chat.add(frame.messages);
    else void this.line.connect();
    if (frame.type === "team" || frame.type === "messages") void this.chat?.receipts.refresh(this.handle);
    this.changed();
  }

  private takeTeam(team: Team): void {
    const states = (of: Team | undefined): string =>
      JSON.stringify(of?.members.map(({ handle, state, since, alive }) => [handle, state, since, alive]));
    if (this.status !== "live" || states(team) !== states(this.team)) this.revision++;
    if (this.status !== "live") this.problem = undefined;
    const hasOtherChat = team.chat !== this.team?.chat && team.chat !== (this.chat?.name ?? null);
    this.team = team;
    this.status = "live";
    if (hasOtherChat) void this.line.connect();
  }
}
