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
  /** As `replies`, but the first reply ends the connection. */
  | "reset-at-reply";

export class Gate {
  /** The bytes that were dropped since the last cut, by who sent them. */
  dropped: { client: number; server: number } = { client: 0, server: 0 };
  private readonly listener: Server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => this.accept(near));
  private readonly sockets = new Set<Socket>();
  private target: number;
  private fault: Cut | undefined;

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

  cut(how: Cut = "reset"): void {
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

  private forward(from: Socket, to: Socket, sender: "client" | "server"): void {
    const passes = (): boolean => this.fault === undefined || (this.fault !== "silence" && sender === "client");
    this.sockets.add(from);
    from.on("data", (bytes: Buffer): void => {
      if (passes()) to.write(bytes);
      else if (this.fault === "reset-at-reply") for (const socket of [from, to]) socket.destroy();
      else this.dropped[sender] += bytes.length;
    });
    from.on("end", () => passes() && to.end());
    from.on("error", () => passes() && to.destroy());
    from.on("close", () => this.sockets.delete(from));
  }
}
