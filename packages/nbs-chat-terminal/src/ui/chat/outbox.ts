// Sends one message at a time, so they keep their order. After a failure, that message and those behind it are held,
// and go back to the input one by one. Each keeps its key, so a send that did arrive is not doubled.
import { randomUUID } from "node:crypto";
import type { TeamSource } from "../../source.ts";
import { reasonOf } from "../line.ts";
import type { Notices } from "../notices.ts";

interface Letter {
  text: string;
  key: string;
}

export class Outbox {
  readonly sending: Letter[] = [];
  readonly held: Letter[] = [];
  private returned: Letter | undefined;

  /** `settled` is called whenever nothing is left to send. */
  constructor(
    private readonly source: TeamSource,
    private readonly notices: Notices,
    private readonly settled: (hasFailed: boolean) => void,
  ) {}

  send(text: string): void {
    const letter = this.returned?.text === text ? this.returned : { text, key: randomUUID() };
    if (letter === this.returned) this.returned = undefined;
    if (this.sending.push(letter) === 1) void this.drain();
  }

  /** The oldest text that was not sent, for an empty input. */
  takeBack(): string | undefined {
    if (this.sending.length > 0 || this.held.length === 0) return undefined;
    this.returned = this.held.shift();
    return this.returned?.text;
  }

  private async drain(): Promise<void> {
    for (let letter = this.sending[0]; letter; letter = this.sending[0]) {
      try {
        const { warnings } = await this.source.send(letter.text, letter.key);
        for (const warning of warnings) this.notices.add("warning", warning);
        this.sending.shift();
      } catch (error) {
        this.held.unshift(...this.sending.splice(0));
        this.notices.add("bad", `Not sent: ${reasonOf(error)}`);
        return this.settled(true);
      }
    }
    this.settled(false);
  }
}
