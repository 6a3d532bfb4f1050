// One machine of a team: a sandbox whose relay reaches each server through a gate.
import { Gate } from "../testkit/src/gate.ts";
import type { NatsServer } from "../testkit/src/nats.ts";
import type { RunningProgram, Sandbox } from "../testkit/src/sandbox.ts";
import { until } from "../testkit/src/until.ts";
import { BUS, CHAT, payloads } from "./stores.ts";
import type { Trial } from "./trial.ts";

/** Of texts that start with a sender and a number, the starts of those that come after a higher number of theirs. */
export function outOfOrder(texts: readonly string[]): string[] {
  const highest = new Map<string, number>();
  return texts.flatMap((text) => {
    const [sender = "", number] = text.split(" ", 2);
    if (Number(number) < (highest.get(sender) ?? 0)) return `${sender} ${number}`;
    highest.set(sender, Number(number));
    return [];
  });
}

export class RelayNode {
  readonly name: string;
  readonly box: Sandbox;
  readonly gates: readonly Gate[];
  private readonly trial: Trial;
  private relay: RunningProgram | undefined;

  private constructor(trial: Trial, name: string, box: Sandbox, gates: readonly Gate[]) {
    this.trial = trial;
    this.name = name;
    this.box = box;
    this.gates = gates;
  }

  static async create(trial: Trial, name: string, servers: readonly NatsServer[]): Promise<RelayNode> {
    const box = trial.sandbox();
    box.write(".nbs/project-id", `${name}\n`);
    box.write(`${BUS}/config.yaml`, "dedup-window: 0\n");
    box.mkdir(".nbs/chat");
    return new RelayNode(trial, name, box, await Promise.all(servers.map(({ port }) => Gate.open(box, port))));
  }

  start(): void {
    const servers = [`--server=${this.gates.map((gate) => gate.url())}`, `--replicas=${this.gates.length}`];
    this.relay = this.box.start("nbs-relay", [
      "run",
      ...servers,
      "--team=crew",
      `--node=${this.name}`,
      "--events=note",
    ]);
  }

  /** The first start, which returns once the relay is connected. */
  async join(): Promise<void> {
    if (!this.box.exists(CHAT)) await this.box.ok("nbs-chat", ["create", CHAT]);
    this.start();
    await until(
      async () => (await this.box.run("nbs-relay", ["status", "--json"])).stdout.includes('"state":"connected"'),
      () => `${this.name} is connected:\n${this.log()}`,
    );
  }

  /** A relay never gives up, so it must be this signal that ends it. */
  private async end(signal: NodeJS.Signals): Promise<void> {
    const wasRunning = this.relay?.child.kill(signal);
    const result = await this.relay?.done;
    this.trial.require(wasRunning === true, `the relay of ${this.name} had ended by itself:\n${this.log()}`);
    if (result) this.trial.requireNoCrash(result.stderr, `the relay of ${this.name}`);
  }

  kill(): Promise<void> {
    return this.end("SIGKILL");
  }

  async stop(): Promise<void> {
    await this.end("SIGTERM");
    for (const { pid } of this.box.processes()) this.trial.violate("leaks", `${this.name} left the process ${pid}`);
  }

  log(): string {
    return this.relay?.stderr() ?? "";
  }

  /** The payloads of the events that are mirrored. */
  notes(): string[] {
    return payloads(this.box, "", "note");
  }
}
