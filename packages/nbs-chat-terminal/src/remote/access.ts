import { NbsError } from "@nbs/core";
import {
  type CallInput,
  call,
  DirectConnectError,
  findToken,
  logIn,
  type Reply,
  type RouteName,
  type Server,
} from "nbs-serve";
import type { Login } from "../source.ts";

/** The way to one server. A token that has been refused is not sent again until the user logs in. */
export class Access implements Login {
  readonly serverUrl: string;
  private authToken: string | undefined;
  private refusal: NbsError | undefined;

  constructor(serverUrl: string) {
    this.serverUrl = serverUrl;
    this.authToken = findToken(serverUrl);
  }

  get isNeeded(): boolean {
    return this.refusal !== undefined;
  }

  async submit(token: string): Promise<string> {
    const report = await logIn(this.serverUrl, token);
    [this.authToken, this.refusal] = [token, undefined];
    return report;
  }

  ask<R extends RouteName>(route: R, input?: CallInput<R>): Promise<Reply<R>> {
    return this.use((server) => call(server, route, input));
  }

  async use<T>(work: (server: Server) => Promise<T>): Promise<T> {
    const server = this.server();
    try {
      return await work(server);
    } catch (error) {
      throw this.noted(server, error);
    }
  }

  async *follow<T>(start: (server: Server) => AsyncIterable<T>): AsyncGenerator<T> {
    const server = this.server();
    try {
      yield* start(server);
    } catch (error) {
      throw this.noted(server, error);
    }
  }

  private server(): Server {
    if (this.refusal) throw this.refusal;
    return { serverUrl: this.serverUrl, authToken: this.authToken };
  }

  private noted({ authToken }: Server, cause: unknown): unknown {
    // The user may have logged in since this was asked.
    if (!(cause instanceof DirectConnectError) || cause.kind !== "token" || authToken !== this.authToken) return cause;
    this.refusal = new NbsError(`${cause.message} Type /login.`, { cause });
    return this.refusal;
  }
}
