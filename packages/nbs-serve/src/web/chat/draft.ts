import { Observable } from "../state/observable.ts";
import type { Project } from "../state/project.ts";
import { keep, recall } from "../state/storage.ts";
import { reasonOf } from "../text.ts";

interface Letter {
  handle: string;
  text: string;
  key: string;
}

// `randomUUID` is missing from a page that came over plain HTTP from another machine.
const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

/**
 * What is being written, and what is on its way. Messages go one at a time, so they keep their order. One that fails
 * comes back into the box with its key, so a send that did arrive is not doubled; those behind it follow it in turn.
 */
export class Draft extends Observable {
  text: string = recall("draft") ?? "";
  problem: string | undefined;
  warnings: string[] = [];
  readonly sending: Letter[] = [];
  readonly held: Letter[] = [];
  private returned: Letter | undefined;

  constructor(private readonly project: Project) {
    super();
  }

  /** An emptied box takes back the oldest message that was not sent. */
  write(text: string): void {
    if (text === "") this.returned = this.sending.length === 0 ? this.held.shift() : undefined;
    this.text = text || (this.returned?.text ?? "");
    const unsent = [...this.sending, ...this.held].map((letter) => letter.text);
    keep("draft", [...unsent, this.text].filter(Boolean).join("\n"));
    this.changed();
  }

  send(): void {
    const { text, returned } = this;
    const { handle } = this.project;
    if (text.trim() === "") return;
    const isAgain = returned?.text === text && returned.handle === handle;
    this.problem = undefined;
    if (this.sending.push(isAgain ? returned : { handle, text, key: newKey() }) === 1) void this.drain();
    this.write("");
  }

  private async drain(): Promise<void> {
    const { api, chat } = this.project;
    this.warnings = [];
    chat?.follow();
    for (let body = this.sending[0]; body; body = this.sending[0]) {
      try {
        this.warnings.push(...(await api.call("POST /chats/:name/messages", { param: chat?.name, body })).warnings);
        this.sending.shift();
      } catch (error) {
        this.held.unshift(...this.sending.splice(0));
        this.problem = `Not sent. ${reasonOf(error)}`;
      }
    }
    this.write(this.text);
  }
}
