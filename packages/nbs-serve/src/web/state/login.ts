import { reasonOf } from "../text.ts";
import { Api, RefusedError } from "./api.ts";
import { Observable } from "./observable.ts";
import { keep, recall } from "./storage.ts";

const REFUSED = {
  link: "That link is no longer valid. Make a fresh one, or give the token.",
  token: "That is not this server's token.",
  key: "Your login has run out. Log in again.",
};

/** Holds the page's key. The token itself is never stored. */
export class Login extends Observable {
  key: string | undefined = recall("key");
  problem: string | undefined;
  trading: "link" | "token" | undefined;

  constructor() {
    super();
    this.takeTicket();
    addEventListener("hashchange", () => this.takeTicket());
    // Other tabs log in and out with this one.
    addEventListener("storage", () => {
      this.key = recall("key");
      this.changed();
    });
  }

  private async trade(secret: string, kind: "link" | "token"): Promise<void> {
    this.trading = kind;
    this.problem = undefined;
    this.changed();
    try {
      if (!/^[\x20-\x7e]+$/.test(secret)) throw new RefusedError();
      this.key = (await new Api(secret).call("POST /login")).key;
      keep("key", this.key);
    } catch (error) {
      this.problem = error instanceof RefusedError ? REFUSED[kind] : reasonOf(error);
    }
    this.trading = undefined;
    this.changed();
  }

  /** From the form, where a whole link may be pasted. */
  enter(typed: string): Promise<void> {
    const ticket = /^https?:.*#ticket=(.+)$/.exec(typed)?.[1];
    return ticket ? this.trade(ticket, "link") : this.trade(typed, "token");
  }

  refused(key: string): void {
    if (key === this.key) this.end(REFUSED.key);
  }

  logOut(): void {
    keep("draft", undefined);
    this.end(undefined);
  }

  private end(problem: string | undefined): void {
    keep("key", undefined);
    this.key = undefined;
    this.problem = problem;
    this.changed();
  }

  private takeTicket(): void {
    const ticket = new URLSearchParams(location.hash.slice(1)).get("ticket");
    if (ticket === null) return;
    history.replaceState(null, "", location.pathname);
    void this.trade(ticket, "link");
  }
}
