// Team and node names become parts of NATS subjects and of file names, so they hold no dot, wildcard or slash.
import { UsageError } from "@nbs/core";

export const NAME = /^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$/;

export function checkName(what: "team" | "node", name: string): string {
  if (NAME.test(name)) return name;
  throw new UsageError(
    `Invalid ${what} name: ${JSON.stringify(name)}. Use up to 40 letters, digits, - and _, starting with a letter or digit.`,
  );
}

/** The purpose comes first, so that no team's name can make another team's stream name. */
export const streamName = (team: string, purpose: "log" | "work" | "nodes"): string => `NBS_${purpose}_${team}`;

export const subject = (team: string, ...tokens: string[]): string => ["nbs", team, ...tokens].join(".");
