import { findRoot, type Invocation, type OptionDefinition, parseInteger, ROOT_OPTION, UsageError } from "@nbs/core";
import { ACCESS_OPTIONS, parseAccess } from "../connection/access.ts";
import type { RelayOptions } from "../options.ts";

const DEFAULT_EVENTS = "worker-*,approval-*";
const DEFAULT_HEARTBEAT = 10;

export const RELAY_OPTIONS: Record<string, OptionDefinition> = {
  server: { value: "URL", help: "The NATS server, or several with commas between (default: NATS_URL)" },
  team: { value: "NAME", help: "The same on every machine" },
  node: { value: "NAME", help: "This project's own name in the team" },
  root: ROOT_OPTION,
  "accept-work": { value: "N", help: "Run queued tasks, N at a time; any member can then run commands here" },
  events: { value: "GLOBS", help: `The event types to send, or '' for none (default: ${DEFAULT_EVENTS})` },
  heartbeat: { value: "S", help: `Seconds between this node's signs of life (default: ${DEFAULT_HEARTBEAT})` },
  replicas: { value: "N", help: "How many servers keep a new team's data (default: 3 in a cluster, else 1)" },
  ...ACCESS_OPTIONS,
};

export const SECRETS_HELP: string =
  "A token or password can also come from NATS_TOKEN, or NATS_USER and NATS_PASSWORD.";

export function relayOptions(input: Invocation): RelayOptions {
  const required = (flag: string): string => {
    const name = input.option(flag);
    if (name === undefined) throw new UsageError(`No ${flag} is given. Add --${flag}=NAME.`);
    return name;
  };
  const whole = (flag: string, min: number, max: number): number | undefined => {
    const text = input.option(flag);
    const value = text === undefined ? undefined : parseInteger(text, min, max);
    if (text === undefined || value !== undefined) return value;
    throw new UsageError(`Invalid --${flag}: ${JSON.stringify(text)}. Give a whole number from ${min} to ${max}.`);
  };
  return {
    access: { ...parseAccess((flag) => input.option(flag), process.env), tlsFirst: input.flag("tlsfirst") },
    team: required("team"),
    node: required("node"),
    root: findRoot(input.option("root")),
    events: (input.option("events") ?? DEFAULT_EVENTS).split(/\s*,\s*/).filter((glob) => glob !== ""),
    acceptWork: whole("accept-work", 0, 1000) ?? 0,
    heartbeat: whole("heartbeat", 1, 3600) ?? DEFAULT_HEARTBEAT,
    replicas: whole("replicas", 1, 5),
  };
}
