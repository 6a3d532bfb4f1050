import { IncomingMessage } from "node:http";

/**
 * Node takes any `Upgrade` header for the end of HTTP. Some clients, Java's among them, offer HTTP/2 that way on every
 * request, and those must be answered as usual. Node 20 has no option for this.
 */
export class ServerRequest extends IncomingMessage {
  get upgrade(): boolean {
    const { upgrade = "", connection = "" } = this.headers;
    return /^websocket$/i.test(upgrade) && /\bupgrade\b/i.test(connection) && this.method === "GET";
  }

  set upgrade(_: boolean) {}
}
