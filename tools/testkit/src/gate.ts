// A gate passes TCP connections on to a port on loopback, and can fail as a network does.
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";
import { LOOPBACK } from "./ports.ts";
import type { Sandbox } from "./sandbox.ts";

export type Cut =
  /** Every connection ends, and each new one at once. */
  | "reset"
  /** Connections stay open and nothing passes, not even a close. */
  | "silence"
  /** What the client sends still arrives, and the server's replies are dropped. */
  | "replies"
  /** What the server sends still arrives, and what the client sends is dropped. */
  | "requests"
  /** As `replies`, but the first reply ends the connection. */
  | "reset-at-reply";

type Sender = "client" | "server";

const STILL_HEARD: Partial<Record<Cut, Sender>> = { replies: "client", "reset-at-reply": "client", requests: "server" };

export class Gate {
  /** The bytes that were dropped since the last cut, by who sent them. */
  dropped: Record<Sender, number> = { client: 0, server: 0 };
  private readonly listener: Server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => this.accept(near));
  private readonly sockets = new Set<Socket>();
  private target: number;
  private fault: Cut | undefined;
  private trap: { text: string; how: Cut } | undefined;

  private constructor(target: number) {
    this.target = target;
  }

  /** Opens a gate to a port, which closes with the sandbox. */
  static async open(box: Pick<Sandbox, "onDispose">, target: number): Promise<Gate> {
    const gate = new Gate(target);
    await once(gate.listener.listen(0, LOOPBACK), "listening");
    box.onDispose((): void => {
      gate.cut("reset");
      gate.listener.close();
    });
    return gate;
  }

  get port(): number {
    return (this.listener.address() as AddressInfo).port;
  }

  url(scheme: string = "nats"): string {
    return `${scheme}://${LOOPBACK}:${this.port}`;
  }

  get isCut(): boolean {
    return this.fault !== undefined;
  }

  /** Cuts at the moment when either side sends this text. */
  cutAt(text: string, how: Cut): void {
    this.trap = { text, how };
  }

  /** Takes back a `cutAt` whose text has not come. */
  disarm(): void {
    this.trap = undefined;
  }

  cut(how: Cut = "reset"): void {
    this.disarm();
    this.fault = how;
    this.dropped = { client: 0, server: 0 };
    if (how === "reset") this.endConnections();
  }

  /** Lets new connections pass, to another port if one is given. The old ones may have lost bytes, so they end. */
  mend(target: number = this.target): void {
    this.endConnections();
    this.target = target;
    this.fault = undefined;
  }

  private endConnections(): void {
    for (const socket of this.sockets) socket.destroy();
  }

  private accept(near: Socket): void {
    if (this.fault === "reset") return void near.destroy();
    const far = connect({ port: this.target, host: LOOPBACK, allowHalfOpen: true, noDelay: true });
    this.forward(near, far, "client");
    this.forward(far, near, "server");
  }

  private forward(from: Socket, to: Socket, sender: Sender): void {
    const passes = (): boolean => this.fault === undefined || STILL_HEARD[this.fault] === sender;
    let last: Buffer = Buffer.alloc(0);
    this.sockets.add(from);
    from.on("data", (bytes: Buffer): void => {
      // A text may be split between two reads.
      if (this.trap && Buffer.concat([last, bytes]).includes(this.trap.text)) this.cut(this.trap.how);
      last = bytes;
      if (passes()) to.write(bytes);
      else if (this.fault === "reset-at-reply") for (const socket of [from, to]) socket.destroy();
      else this.dropped[sender] += bytes.length;
    });
    from.on("end", () => passes() && to.end());
    from.on("error", () => passes() && to.destroy());
    from.on("close", () => this.sockets.delete(from));
  }
}
