// Three nodes send messages and publish events, while their relays and servers are killed and their connections cut.
import { setTimeout as pause } from "node:timers/promises";
import { steadyNow } from "@nbs/core";
import type { Cut } from "../../testkit/src/gate.ts";
import { type NatsServer, startNats, startNatsCluster } from "../../testkit/src/nats.ts";
import type { Sandbox } from "../../testkit/src/sandbox.ts";
import { comesTrue } from "../comes-true.ts";
import { awkwardText, Ledger } from "../ledger.ts";
import type { Random } from "../random.ts";
import { outOfOrder, RelayNode } from "../relay-node.ts";
import { ARCHIVE_AT, archives, makeChat, publish, readChat, send } from "../stores.ts";
import { type FaultRun, runLine, type Trial } from "../trial.ts";

const CUTS: readonly Cut[] = ["reset", "silence", "replies", "requests"];
/** The gates run in this process, so a check that never paused would slow the network. */
const LOOK_MS = 1000;

type Fault = (random: Random) => Promise<void>;

class RelaysUnderFire {
  private readonly trial: Trial;
  private readonly servers: readonly NatsServer[];
  private readonly nodes: readonly RelayNode[];
  private readonly messages: Ledger;
  private readonly events: Ledger;
  private isCalm = false;

  constructor(trial: Trial, servers: readonly NatsServer[], nodes: readonly RelayNode[]) {
    this.trial = trial;
    this.servers = servers;
    this.nodes = nodes;
    this.messages = new Ledger(trial, "the chat");
    this.events = new Ledger(trial, "the bus");
  }

  private async write({ box, name }: RelayNode, number: number, random: Random, hasEvent: boolean): Promise<void> {
    const text = awkwardText(`${name} ${number}`, random);
    this.messages.wroteUnhindered(text, await runLine(box, send(box, `writer-${name}`, text)));
    if (hasEvent) this.events.wroteUnhindered(text, await runLine(box, publish(box, `writer-${name}`, text)));
  }

  /** The last writes come after the last fault, so whatever is sent again has arrived before them. */
  private async keepWriting(node: RelayNode, random: Random): Promise<void> {
    let number = 0;
    for (; !this.isCalm; number++) {
      await this.write(node, number, random, number % 3 === 0);
      await pause(random.below(200));
    }
    await this.write(node, number, random, true);
  }

  /** How long a fault lasts, or the time until the next. */
  private pause(random: Random): Promise<void> {
    return pause(random.below(this.trial.scale(1000, 4000)));
  }

  private async killRelay(random: Random): Promise<void> {
    const node = random.pick(this.nodes);
    await node.kill();
    this.trial.count("kills");
    this.trial.note("relays killed");
    await this.pause(random);
    node.start();
  }

  private async killServer(random: Random, wipes: boolean): Promise<void> {
    const server = random.pick(this.servers);
    if (!server.isRunning) throw new Error(`A server has ended by itself:\n${server.log()}`);
    await (wipes ? server.wipe() : server.kill());
    this.trial.count("kills");
    this.trial.note(wipes ? "servers wiped" : "servers killed");
    await this.pause(random);
    await server.start();
  }

  private async cut(random: Random): Promise<void> {
    const [{ gates }, how] = [random.pick(this.nodes), random.pick(CUTS)];
    for (const gate of gates) gate.cut(how);
    this.trial.count("faults");
    await this.pause(random);
    for (const gate of gates) gate.mend();
  }

  /** Each round has one fault of every kind, in a random order. */
  private async strike(faults: readonly Fault[], random: Random): Promise<void> {
    const end = steadyNow() + this.trial.scale(0, 300_000);
    do {
      for (const fault of random.sample(faults, faults.length)) {
        await this.pause(random);
        await fault(random);
      }
    } while (steadyNow() < end);
  }

  private async check(node: RelayNode): Promise<void> {
    const { trial, messages, events } = this;
    const hasAll = async (): Promise<boolean> =>
      events.owed(node.notes()).length === 0 && messages.owed(await readChat(node.box)).length === 0;
    // What never comes is counted below.
    trial.require(await comesTrue(hasAll, LOOK_MS), `${node.name} did not catch up:\n${node.log()}`);
    const texts = await readChat(node.box);
    messages.close(node.name, texts);
    events.close(node.name, node.notes());
    for (const text of outOfOrder(texts)) trial.violate("other", `${node.name} has "${text}" out of order`);
    trial.note("archives", archives(node.box).length);
  }

  async run(): Promise<void> {
    const { trial, nodes } = this;
    // So that every node archives during the run.
    this.messages.given(await makeChat(trial.random.pick(nodes).box, ARCHIVE_AT - 5));
    await Promise.all(nodes.map((node) => node.join()));
    const relayFaults: Fault[] = [(random) => this.killRelay(random), (random) => this.cut(random)];
    const serverFaults: Fault[] = [(random) => this.killServer(random, false)];
    if (this.servers.length === 1) serverFaults.push((random) => this.killServer(random, true));
    await Promise.all([
      ...nodes.map((node) => this.keepWriting(node, trial.random.fork())),
      Promise.all([relayFaults, serverFaults].map((faults) => this.strike(faults, trial.random.fork()))).finally(() => {
        this.isCalm = true;
      }),
    ]);
    await Promise.all(nodes.map((node) => this.check(node)));
    await Promise.all(nodes.map((node) => node.stop()));
  }
}

function relayRun(name: string, startServers: (box: Sandbox) => Promise<readonly NatsServer[]>): FaultRun {
  const run = async (trial: Trial): Promise<void> => {
    const servers = await startServers(trial.sandbox());
    const nodes = await Promise.all(["a", "b", "c"].map((node) => RelayNode.create(trial, node, servers)));
    await new RelaysUnderFire(trial, servers, nodes).run();
  };
  return { name, mustCount: ["kills", "faults", "read"], run };
}

export const RELAY_RUNS: readonly FaultRun[] = [
  relayRun("relay-server", async (box) => [await startNats(box)]),
  relayRun("relay-cluster", async (box) => (await startNatsCluster(box)).servers),
];
