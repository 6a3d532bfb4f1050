import { type RunningProgram, type RunOptions, type RunResult, type Sandbox, until } from "@nbs/testkit";

export interface TestServer {
  url: string;
  token: string;
  /** The link that logs a browser in. */
  link: string;
  process: RunningProgram;
  /** Sends the token, and `body` as JSON. */
  request(method: string, path: string, body?: unknown): Promise<{ status: number; headers: Headers; body: unknown }>;
  /** SIGTERM. Agents go on running. */
  stop(): Promise<RunResult>;
}

/** The built `nbs-serve` in the sandbox's project, on a free port unless `args` name one. */
export async function startServer(
  box: Sandbox,
  args: readonly string[] = [],
  options: RunOptions = {},
): Promise<TestServer> {
  const process = box.start("nbs-serve", ["--port=0", ...args], options);
  const { child } = process;
  const [, url = "", link = ""] = await until(() => {
    if (child.exitCode !== null) throw new Error(`nbs-serve ended with ${child.exitCode}: ${process.stderr()}`);
    return /^(.+)\n(.+)\n/.exec(process.stdout());
  });
  const token = await box.ok("nbs-serve", ["--print-token"], options);
  return {
    url,
    token,
    link,
    process,
    async request(method, path, body) {
      const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
      const reply = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
      return { status: reply.status, headers: reply.headers, body: await reply.json() };
    },
    stop() {
      child.kill("SIGTERM");
      return process.done;
    },
  };
}
