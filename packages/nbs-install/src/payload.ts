// What NBS wants in the hosts' folders. Hosts describe it; the steps that put it there know no host.
import type { Profile } from "nbs-config";

export const SCOPES = ["local", "global"] as const;
export type InstallScope = (typeof SCOPES)[number];

/** The answers to the interview. */
export interface Answers {
  hosts: readonly string[];
  scope: InstallScope;
  profile: Profile;
  language?: string;
}

/** What decides where a host looks. */
export interface Place {
  /** The project's folder. */
  root: string;
  home: string;
  env: Readonly<Record<string, string | undefined>>;
}

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** A value for the key at `path`, or an item for the list at `path`. */
export type SettingsEntry = { path: readonly string[]; value: Json } | { path: readonly string[]; item: string };

interface Target {
  /** Absolute. No two targets of a payload share a path. */
  path: string;
  /** The hosts that read it. */
  hosts: readonly string[];
}

/** A file that is NBS's own. */
export interface PayloadFile extends Target {
  content: string;
}

/** The managed block in an instruction file. */
export interface PayloadBlock extends Target {
  body: string;
}

/** Entries in a host's JSON or JSONC settings. */
export interface PayloadSettings extends Target {
  entries: readonly SettingsEntry[];
}

export interface Payload {
  files: readonly PayloadFile[];
  blocks: readonly PayloadBlock[];
  settings: readonly PayloadSettings[];
  /** What the user should know, such as a host that takes nothing in this scope. */
  notes: readonly string[];
}
