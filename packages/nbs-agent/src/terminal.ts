import { withLock } from "@nbs/core";
import { readSession, type Screen, screenReader, sendInput } from "nbs-ts";
import { agentPath } from "./agent-id.ts";
import type { AgentRun } from "./run.ts";
import type { Keys, View } from "./runtimes/runtime.ts";

/** An agent's terminal, as NBS looks at it and types into it. */
export class AgentTerminal {
  readonly keys: Keys;
  readonly logPath: string;
  private readonly run: AgentRun;
  private readonly read: () => Promise<Screen>;
  private lastLook: Promise<unknown> = Promise.resolve();

  constructor(run: AgentRun, keys: Keys) {
    this.run = run;
    this.keys = keys;
    this.logPath = readSession(run.session)?.logPath ?? "";
    this.read = screenReader(run.session);
  }

  screen(): Promise<Screen> {
    const look = this.lastLook.then(this.read, this.read);
    this.lastLook = look;
    return look;
  }

  async view(): Promise<View> {
    return this.keys.view(await this.screen());
  }

  press(keys: string): Promise<void> {
    return sendInput(this.run.session, keys);
  }

  /** Keeps every other part of NBS off the keyboard from a look until the key that rests on it. */
  withKeyboard<T>(work: () => Promise<T>): Promise<T> {
    return withLock(agentPath(this.run, "keyboard.lock"), work);
  }
}
