// Sends one message at a time, so they keep their order. After a failure, that message and those behind it are held,
// and go back to the input one by one, unless a newer message takes them along in front of it. Each keeps its key, so
// a send that did arrive is not doubled.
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
  /** Those that went back to the input, and have not been sent since. */
  private returned: Letter[] = [];
  private inInput: Letter | undefined;

  /** `settled` is called whenever nothing is left to send. */
  constructor(
    private readonly source: TeamSource,
    private readonly notices: Notices,
    private readonly settled: (hasFailed: boolean) => void,
  ) {}

  send(text: string): void {
    const { inInput } = this;
    const again = [inInput, ...this.returned].find((old) => old?.text === text);
    const isIdle = this.sending.length === 0;
    // The one in the input, edited or not, is older than all that are held.
    if (!inInput) this.sending.push(...this.held.splice(0));
    this.sending.push(again ?? { text, key: randomUUID() });
    this.returned = this.returned.filter((old) => old !== (again ?? inInput));
    this.inInput = undefined;
    if (isIdle) void this.drain();
  }

  /** What is typed from now on is a new message. */
  inputCleared(): void {
    this.inInput = undefined;
  }

  /** All that failed and is not under way again, oldest first. */
  get unsent(): string[] {
    return [...this.returned, ...this.held].map(({ text }) => text);
  }

  /** The oldest text that was not sent, for an empty input. */
  takeBack(): string | undefined {
    if (this.sending.length > 0 || this.held.length === 0) return undefined;
    this.inInput = this.held.shift();
    if (this.inInput) this.returned.push(this.inInput);
    return this.inInput?.text;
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
