// Three nodes that all send, each behind a gate to every server, and a way to hold them in the middle of the stream.
import { type Cut, Gate, type NatsServer, until } from "@nbs/testkit";
import { liveRelay } from "nbs-agent";
import { listPending, publish, readEvent } from "nbs-bus";
import { expect } from "vitest";
import { createNodes, expectSameEverywhere, type TeamNode } from "./team.ts";

const MESSAGES_PER_ROUND = 4;

const payloads = (node: TeamNode, wanted: string) =>
  listPending(node.bus)
    .filter(({ type }) => type === wanted)
    .map(({ name }) => readEvent(node.bus, name).payload)
    .sort();

export class Traffic {
  readonly nodes: TeamNode[];
  readonly gates = new Map<TeamNode, Gate[]>();
  private readonly texts: string[] = [];
  private readonly notes: string[] = [];

  constructor(nodes: TeamNode[]) {
    this.nodes = nodes;
  }

  /** The relays are not started. */
  static async create(servers: readonly NatsServer[]) {
    const traffic = new Traffic(await createNodes(3, ""));
    for (const node of traffic.nodes) {
      const gates = await Promise.all(servers.map(({ port }) => Gate.open(node.box, port)));
      traffic.gates.set(node, gates);
      node.server = gates.map((gate) => gate.url()).join(",");
    }
    return traffic;
  }

  async start(nodes = this.nodes, flags: string[] = []) {
    await Promise.all(nodes.map((node) => node.start(["--events=note", ...flags])));
  }

  cut(node: TeamNode, how: Cut) {
    for (const gate of this.gates.get(node)) gate.cut(how);
  }

  mend() {
    for (const gate of [...this.gates.values()].flat()) if (gate.isCut) gate.mend();
  }

  async say(node: TeamNode, text = `message ${this.texts.length}.`) {
    this.texts.push(text);
    await node.send(`writer-${node.name}`, text);
    return text;
  }

  /** Every node sends some messages and publishes an event. */
  async round() {
    for (let count = 0; count < MESSAGES_PER_ROUND; count++) for (const node of this.nodes) await this.say(node);
    for (const node of this.nodes) {
      const payload = `note ${this.notes.length}`;
      this.notes.push(payload);
      await publish(node.bus, { source: node.name, type: "note", priority: "normal", payload }, { dedupWindow: 0 });
    }
  }

  /**
   * Returns when the server has stored a message without its sender knowing, and the receiver has stored it without
   * the server knowing. All nodes have sent more behind it. The two stay half cut off until `mend`.
   */
  async holdMidStream(sender: TeamNode, receiver: TeamNode) {
    await this.round();
    const text = `in flight ${this.texts.length}.`;
    for (const gate of this.gates.get(sender)) gate.cutAt(text, "replies");
    for (const gate of this.gates.get(receiver)) gate.cutAt(text, "requests");
    await this.say(sender, text);
    // On a slow machine a relay may give up on its connection first, and can get no further.
    const hasGivenUp = (node: TeamNode) =>
      this.gates.get(node).some(({ isCut }) => isCut) && liveRelay(node.root)?.state !== "connected";
    await until(
      async () => (await receiver.texts()).includes(text) || hasGivenUp(sender) || hasGivenUp(receiver),
      () => `${text} arrives\n${this.log()}`,
    );
    for (const gate of [...this.gates.values()].flat()) gate.disarm();
    await this.round();
    return text;
  }

  log() {
    return this.nodes.map((node) => node.log()).join("");
  }

  /** A last round goes behind whatever is being sent again, so a repeat would be there by the time that it is. */
  async expectAllOnce() {
    await this.round();
    await expectSameEverywhere(this.nodes);
    for (const node of this.nodes) {
      const said = (await node.messages()).filter(({ text }) => text !== "");
      expect(said.map(({ text }) => text).sort()).toEqual([...this.texts].sort());
      const hasAll = () =>
        new Set(payloads(node, "note")).size >= this.notes.length &&
        payloads(node, "chat-message").length >= said.length;
      await until(hasAll, () => `${node.name} has every event\n${this.log()}`);
      expect(payloads(node, "note")).toEqual([...this.notes].sort());
      expect(payloads(node, "chat-message")).toEqual(said.map(({ handle, text }) => `${handle}: ${text}`).sort());
      node.requireRunning();
    }
  }
}
