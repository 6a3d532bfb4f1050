import { findRoot, type Invocation, print, ROOT_OPTION, type SingleCommandTool, UsageError } from "@nbs/core";
import { loginLink } from "../server/credentials.ts";
import { DEFAULT_MAX_SESSIONS } from "../server/limits.ts";
import { takeToken } from "../token.ts";
import { DEFAULT_PORT, readAddress, readMaxSessions, urlOf } from "./options.ts";

async function run(input: Invocation): Promise<void> {
  if (input.flag("print-token") && input.flag("link")) throw new UsageError("Give --link or --print-token, not both.");
  if (input.flag("print-token")) return print(await takeToken());
  const address = readAddress(input);
  if (input.flag("link")) {
    if (address.port === 0) throw new UsageError("--link needs the port of the running server. Give it with --port.");
    return print(loginLink(urlOf(address), await takeToken()));
  }
  const [root, maxSessions] = [findRoot(input.option("root")), readMaxSessions(input)];
  const context = { root, maxSessions, hosts: address.names, token: await takeToken() };
  await (await import("./serve.ts")).serve(context, address);
}

export const serveTool: SingleCommandTool = {
  name: "nbs-serve",
  exitCodes: "0 stopped by a signal, 1 failed, 4 bad arguments",
  command: {
    summary: "Serve a project's team to a browser or another machine",
    details: [
      "It prints its URL, then a link that logs a browser in. Whoever has the link or the token can run commands as you.",
      "The token is NBS_TOKEN, or is generated and kept in ~/.nbs/serve-token.json. Agents outlive the server.",
    ].join("\n"),
    options: {
      root: ROOT_OPTION,
      port: { value: "N", help: `The port; 0 picks a free one (default: ${DEFAULT_PORT})` },
      host: { value: "ADDRESS", help: "Where to listen (default: 127.0.0.1)" },
      "tls-cert": { value: "FILE", help: "Serve HTTPS with this PEM certificate" },
      "tls-key": { value: "FILE", help: "The certificate's private key" },
      "allow-plain-http": { help: "Listen beyond loopback without TLS" },
      "allow-host": { value: "NAME,...", help: "More names by which clients reach the server" },
      "max-sessions": { value: "N", help: `Start no agent while this many run (default: ${DEFAULT_MAX_SESSIONS})` },
      link: { help: "Print a fresh link for the server with these options, and exit" },
      "print-token": { help: "Print the token, and exit" },
    },
    example: "nbs-serve --port=8080",
    run,
  },
};
