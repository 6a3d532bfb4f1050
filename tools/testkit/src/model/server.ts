import { EventEmitter, once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text as readText } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import { explain, isRecord } from "@nbs/core";
import { until } from "../until.ts";
import { anthropic } from "./anthropic.ts";
import { google } from "./google.ts";
import { openai } from "./openai.ts";
import { type JsonObject, type Protocol, textsIn } from "./protocol.ts";
import { nextReply } from "./script.ts";

const PROTOCOLS: readonly Protocol[] = [anthropic, openai, google];

export interface ModelRequest {
  /** Without the query. */
  path: string;
  body: JsonObject;
  /** When it arrived, by `Date.now()`. */
  time: number;
}

function sendDocument(response: ServerResponse, status: number, document: JsonObject): void {
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(document));
}

function sendEvents(response: ServerResponse, events: readonly JsonObject[]): void {
  const frame = (event: JsonObject): string =>
    `${event.type ? `event: ${event.type}\n` : ""}data: ${JSON.stringify(event)}\n\n`;
  response.writeHead(200, { "content-type": "text/event-stream" }).end(events.map(frame).join(""));
}

/** A stand-in for the model APIs, on loopback. `script.ts` says how it chooses its replies. */
export class ScriptedModel {
  /** Every POST so far, side requests such as for a session's title included. */
  readonly requests: ModelRequest[] = [];
  private readonly reached: Set<string> = new Set();
  private readonly released: Set<string> = new Set();
  private readonly releases: EventEmitter = new EventEmitter().setMaxListeners(0);
  private readonly server: Server = createServer((request, response) => {
    this.serve(request, response).catch((error: unknown): void => {
      if (!response.destroyed) sendDocument(response, 400, { error: { message: explain(error) } });
    });
  });

  static async start(): Promise<ScriptedModel> {
    const model = new ScriptedModel();
    await once(model.server.listen(0, "127.0.0.1"), "listening");
    return model;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Whether any request held the text, as it was before JSON escaped it. */
  heard(text: string): boolean {
    return this.requests.some(({ body }) => textsIn(body).some((candidate) => candidate.includes(text)));
  }

  /** Waits until a script has come to `HOLD<<name>>`. */
  async held(name: string, patienceMs?: number): Promise<void> {
    await until(
      () => this.reached.has(name),
      () => `a script comes to HOLD<<${name}>> (the model has had ${this.requests.length} requests)`,
      patienceMs,
    );
  }

  /** Lets every reply past `HOLD<<name>>`, now and from now on. */
  release(name: string): void {
    this.released.add(name);
    this.releases.emit("release");
  }

  async stop(): Promise<void> {
    const closed = once(this.server.close(), "close");
    this.server.closeAllConnections();
    await closed;
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const time = Date.now();
    const path = request.url?.split("?")[0] ?? "";
    const notFound = (): void => sendDocument(response, 404, { error: { message: `Nothing is scripted at ${path}` } });
    if (request.method !== "POST") return notFound();
    const hangUp = new AbortController();
    response.on("close", (): void => hangUp.abort());
    const body: unknown = JSON.parse(await readText(request));
    if (!isRecord(body)) throw new Error("The request is not a JSON object");
    this.requests.push({ path, body, time });

    if (/count_?tokens$/i.test(path)) return sendDocument(response, 200, { input_tokens: 1, totalTokens: 1 });
    const protocol = PROTOCOLS.find((candidate) => candidate.path.test(path));
    if (!protocol) return notFound();
    const offered = protocol.offeredTools(body);
    const shell = Object.entries(protocol.shellTools).find(([name]) => offered.includes(name));
    // A request that offers no shell is a side request: it may quote the script, but is not the agent's turn.
    const { command, delayMs, holds } = nextReply(shell ? protocol.conversation(body) : []);
    for (const name of holds) {
      this.reached.add(name);
      while (!this.released.has(name)) await once(this.releases, "release", { signal: hangUp.signal });
    }
    if (delayMs > 0) await delay(delayMs, undefined, { signal: hangUp.signal });

    const call = shell && command !== undefined ? { name: shell[0], input: shell[1](command) } : undefined;
    const { document, events } = protocol.reply(body, call);
    if (body.stream === true || path.endsWith(":streamGenerateContent")) sendEvents(response, events);
    else sendDocument(response, 200, document);
  }
}
