// Where the servers are and how to get in. The flags and variables are named as in the `nats` command.
import { resolve } from "node:path";
import { expandHome, type OptionDefinition, UsageError } from "@nbs/core";

export interface Access {
  /** Each as `nats://host:port` or `tls://host:port`, without credentials. */
  servers: string[];
  user?: string;
  password?: string;
  token?: string;
  files: AccessFiles;
  /** Shakes hands for TLS before the server has said anything. */
  tlsFirst?: boolean;
}

export type AccessFiles = Partial<Record<FileFlag, string>>;
export type FileFlag = "creds" | "nkey" | "token-file" | "tlsca" | "tlscert" | "tlskey";

const FILE_VARIABLES: Record<FileFlag, string> = {
  creds: "NATS_CREDS",
  nkey: "NATS_NKEY",
  "token-file": "NATS_TOKEN_FILE",
  tlsca: "NATS_CA",
  tlscert: "NATS_CERT",
  tlskey: "NATS_KEY",
};
const FILE_FLAGS = Object.keys(FILE_VARIABLES) as FileFlag[];

export const ACCESS_VARIABLES: readonly string[] = [
  "NATS_URL",
  "NATS_USER",
  "NATS_PASSWORD",
  "NATS_TOKEN",
  ...Object.values(FILE_VARIABLES),
];

export const ACCESS_OPTIONS: Record<FileFlag | "tlsfirst", OptionDefinition> = {
  creds: { value: "FILE", help: "A user's credentials file (default: NATS_CREDS)" },
  nkey: { value: "FILE", help: "A file with a user's NKey seed (default: NATS_NKEY)" },
  "token-file": { value: "FILE", help: "A file with the server's token (default: NATS_TOKEN_FILE)" },
  tlsca: { value: "FILE", help: "The authority that signed the server's certificate (default: NATS_CA)" },
  tlscert: { value: "FILE", help: "This node's certificate (default: NATS_CERT)" },
  tlskey: { value: "FILE", help: "The key of that certificate (default: NATS_KEY)" },
  tlsfirst: { help: "Start TLS before the server's greeting, for a server with handshake_first" },
};

type Secrets = Pick<Access, "user" | "password" | "token">;

// The text is never quoted: it may hold a password.
const badAddress = (why: string): UsageError =>
  new UsageError(`Invalid server address: ${why}. Write it like nats://host:4222, with commas between several.`);

/** A name without a password is a token, for NATS clients and for the `nats` command. */
const secretsOf = (name: string = "", password: string = ""): Secrets | undefined =>
  name === "" ? undefined : password === "" ? { token: name } : { user: name, password };

function parseAddress(text: string): { server: string; secrets: Secrets | undefined } {
  const full = text.includes("://") ? text : `nats://${text}`;
  if (!URL.canParse(full)) throw badAddress("it is not a URL");
  const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(full);
  if (protocol !== "nats:" && protocol !== "tls:") throw badAddress("only nats:// and tls:// are supported");
  if (hostname === "") throw badAddress("it has no host");
  if (pathname.length > 1 || search || hash) throw badAddress("it goes on after the port");
  const server = `${protocol}//${hostname}:${port || 4222}`;
  try {
    return { server, secrets: secretsOf(decodeURIComponent(username), decodeURIComponent(password)) };
  } catch {
    throw badAddress("a % in its credentials must be written %25");
  }
}

/** A flag wins over its variable, and credentials in an address over those in variables. */
export function parseAccess(option: (flag: string) => string | undefined, env: NodeJS.ProcessEnv): Access {
  const list = option("server") ?? env.NATS_URL;
  if (!list) throw new UsageError("No server is given. Add --server=nats://host:4222, or set NATS_URL.");
  const addresses = list.split(",").map((text) => parseAddress(text.trim()));
  const files: AccessFiles = {};
  for (const flag of FILE_FLAGS) {
    const path = option(flag) ?? env[FILE_VARIABLES[flag]];
    if (path) files[flag] = resolve(expandHome(path));
  }
  if (Boolean(files.tlscert) !== Boolean(files.tlskey)) {
    throw new UsageError("A certificate needs its key. Give both --tlscert and --tlskey.");
  }
  const inVariables = { ...secretsOf(env.NATS_USER, env.NATS_PASSWORD), ...secretsOf(env.NATS_TOKEN) };
  const secrets = addresses.find((address) => address.secrets)?.secrets ?? inVariables;
  return { servers: addresses.map(({ server }) => server), files, ...secrets };
}

/** The variables from which `parseAccess` makes the same servers, files and secrets again. */
export function accessEnvironment({ servers, user, password, token, files }: Access): NodeJS.ProcessEnv {
  const paths = Object.fromEntries(FILE_FLAGS.map((flag) => [FILE_VARIABLES[flag], files[flag]]));
  return { ...paths, NATS_URL: servers.join(","), NATS_USER: user, NATS_PASSWORD: password, NATS_TOKEN: token };
}
