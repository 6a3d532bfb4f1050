// Real NATS servers with JetStream, on loopback. They end with their sandbox.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { LOOPBACK, reservePort } from "./ports.ts";
import type { RunningProgram, Sandbox } from "./sandbox.ts";
import { until } from "./until.ts";

export interface NatsOptions {
  /** More lines for the configuration file, such as `authorization` or `tls`. */
  config?: string;
}

export interface ClusterOptions extends NatsOptions {
  /** Tells clients of the other servers, as NATS does by default. A client would use that to get round a gate. */
  advertise?: boolean;
}

interface Group {
  leader?: string;
  /** The others. Only the leader knows them. */
  replicas?: { current: boolean }[];
}

/** What a server's monitoring page says of a stream. */
export interface StreamReport {
  name: string;
  cluster?: Group;
  state: { messages: number; last_seq: number };
}

interface JetStreamReport {
  meta_cluster?: Group;
  account_details?: { stream_detail?: StreamReport[] }[];
}

const CLUSTER_SIZE = 3;

export class NatsServer {
  readonly name: string;
  readonly port: number;
  readonly url: string;
  /** Its JetStream data. */
  readonly store: string;
  private readonly box: Sandbox;
  private readonly monitorPort: number;
  private readonly configFile: string;
  private program: RunningProgram | undefined;

  private constructor(box: Sandbox, port: number, monitorPort: number, config: string) {
    this.box = box;
    this.name = `nats-${port}`;
    this.port = port;
    this.monitorPort = monitorPort;
    this.url = `nats://${LOOPBACK}:${port}`;
    this.store = join(box.scratch, this.name, "store");
    const lines = [
      `server_name: ${this.name}`,
      `listen: "${LOOPBACK}:${port}"`,
      `http: "${LOOPBACK}:${monitorPort}"`,
      `jetstream { store_dir: ${JSON.stringify(this.store)} }`,
    ];
    this.configFile = box.write(join(box.scratch, this.name, "server.conf"), [...lines, config, ""].join("\n"));
  }

  /** A server that is not started yet, but has its URL. */
  static async prepare(box: Sandbox, { config = "" }: NatsOptions = {}): Promise<NatsServer> {
    return new NatsServer(box, await reservePort(box), await reservePort(box), config);
  }

  get isRunning(): boolean {
    return this.program?.child.exitCode === null && this.program.child.signalCode === null;
  }

  /** What it has logged since it was last started. */
  log(): string {
    return this.program?.stderr() ?? "";
  }

  /** Returns once it takes clients. Its port and store are the same every time. */
  async start(): Promise<void> {
    if (this.isRunning) throw new Error(`${this.name} is running already.`);
    this.program = this.box.start("nats-server", ["--config", this.configFile], { input: "" });
    const isReady = (): boolean => /Server is ready/.test(this.log()) && /Listening for client conn/.test(this.log());
    await Promise.race([
      this.program.done,
      until(
        () => isReady() || !this.isRunning,
        () => `${this.name} is ready:\n${this.log()}`,
      ),
    ]);
    if (!this.isRunning) throw new Error(`${this.name} did not start:\n${this.log()}`);
  }

  async kill(signal: NodeJS.Signals = "SIGKILL"): Promise<void> {
    this.program?.child.kill(signal);
    await this.program?.done;
  }

  /** Shuts it down in good order. */
  stop(): Promise<void> {
    return this.kill("SIGINT");
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  /** Kills it if it runs, and removes all that it has stored. */
  async wipe(): Promise<void> {
    await this.kill();
    rmSync(this.store, { recursive: true, force: true });
  }

  /** Its monitoring page on JetStream. */
  async report(): Promise<JetStreamReport> {
    const response = await fetch(`http://${LOOPBACK}:${this.monitorPort}/jsz?accounts=true&streams=true`, {
      // A kept connection would be dead after a restart.
      headers: { connection: "close" },
    });
    return (await response.json()) as JetStreamReport;
  }

  async stream(name: string): Promise<StreamReport | undefined> {
    const accounts = (await this.report()).account_details ?? [];
    return accounts.flatMap(({ stream_detail = [] }) => stream_detail).find((stream) => stream.name === name);
  }
}

export class NatsCluster {
  readonly servers: readonly NatsServer[];
  /** The URLs of all servers, with commas between. */
  readonly url: string;

  constructor(servers: readonly NatsServer[]) {
    this.servers = servers;
    this.url = servers.map(({ url }) => url).join(",");
  }

  /** Waits until a stream, or else JetStream itself, has a leader that all running servers follow, and gives it. */
  leader(stream?: string): Promise<NatsServer> {
    const groupOf = async (server: NatsServer): Promise<Group | undefined> =>
      stream === undefined ? (await server.report()).meta_cluster : (await server.stream(stream))?.cluster;
    const agreedLeader = async (): Promise<NatsServer | undefined> => {
      const running = this.servers.filter(({ isRunning }) => isRunning);
      const groups = await Promise.all(running.map(groupOf));
      const at = running.findIndex(({ name }) => groups.every((group) => group?.leader === name));
      const followers = groups[at]?.replicas?.filter(({ current }) => current) ?? [];
      return followers.length >= running.length - 1 ? running[at] : undefined;
    };
    return until(agreedLeader, () => `${stream ?? "JetStream"} has a leader:\n${this.log()}`);
  }

  log(): string {
    return this.servers.map((server) => server.log()).join("\n");
  }
}

export async function startNats(box: Sandbox, options?: NatsOptions): Promise<NatsServer> {
  const server = await NatsServer.prepare(box, options);
  await server.start();
  return server;
}

/** Three servers. Returns once JetStream has a leader. */
export async function startNatsCluster(box: Sandbox, options: ClusterOptions = {}): Promise<NatsCluster> {
  const { config = "", advertise = false } = options;
  const ports = await Promise.all(Array.from({ length: CLUSTER_SIZE }, () => reservePort(box)));
  const routes = JSON.stringify(ports.map((port) => `nats://${LOOPBACK}:${port}`));
  const start = (port: number): Promise<NatsServer> =>
    startNats(box, {
      config: `cluster { name: test, listen: "${LOOPBACK}:${port}", routes: ${routes}, no_advertise: ${!advertise} }\n${config}`,
    });
  const cluster = new NatsCluster(await Promise.all(ports.map(start)));
  await cluster.leader();
  return cluster;
}
