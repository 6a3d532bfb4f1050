// Every setting is one entry of SCHEMA. Its checks, variable, field in `Settings`, help and row in the docs follow
// from that entry. `<name>` in a key makes a map: `group.<name>`, or `group.<name>.field`.
import { normalize } from "node:path";
import { duration, isMoreOften } from "./durations.ts";
import {
  ARGUMENTS,
  BOOLEAN,
  COMMAND,
  COUNT,
  type Kind,
  nameOr,
  oneOf,
  text,
  type Value,
  WHOLE_NUMBER,
} from "./kinds.ts";

export const PROFILES = ["frontier", "quality", "balanced", "budget", "inherit"] as const;
export const MODES = ["yolo", "ask"] as const;
export const THEMES = ["dark", "light", "high-contrast", "no-colour"] as const;
const AGENT_CLIS = ["claude", "codex", "gemini", "opencode"] as const;
const RUNTIMES = [...AGENT_CLIS, "shell"] as const;

export type Profile = (typeof PROFILES)[number];
export type Mode = (typeof MODES)[number];

/** A rule for which values need trust. */
interface Loosening {
  /** For the docs. */
  what: string;
  test(value: Value, inForce: Value | undefined): boolean;
}

export interface Definition {
  kind: Kind;
  default?: Value;
  help: string;
  /** What runs a command or loosens safety, and so counts only from a trusted place: any value, this one, all but these, or by a rule. */
  guarded?: { only?: Value; except?: readonly Value[]; when?: Loosening };
  /** The value is a name in this map: one that is always there, or one for which this key is set. */
  refersTo?: string;
  /** The names for `<name>` that are there without being set. */
  names?: readonly string[];
  /** It makes no sense for all projects at once, so `set` never picks the user scope for it. */
  perProject?: boolean;
}

const RUNTIME = {
  kind: nameOr(RUNTIMES, "a runtime of your own"),
  // `shell` runs a task's text as a command, and the user's own runtimes may do anything.
  guarded: { except: AGENT_CLIS },
  refersTo: "runtimes.<name>.command",
};
const MODEL: Kind<string> = text("a model name such as sonnet or opus[1m]", /^[\w.:][\w.:/@[\]-]{0,255}$/);

// Each run of a trigger, and each restart, spends the user's tokens.
const MORE_OFTEN: Loosening = { what: "a shorter interval", test: isMoreOften };
const HIGHER: Loosening = {
  what: "a higher limit",
  test: (value, inForce): boolean => Number(value) > Number(inForce),
};
const OUTSIDE: Loosening = {
  what: "a path out of the project",
  test: (value): boolean => /^(\/|~|\.\.(\/|$))/.test(normalize(String(value))),
};

export const SCHEMA = {
  runtime: { ...RUNTIME, default: "claude", help: "What agents run on" },
  model: {
    kind: MODEL,
    help: "The model; unset, the agent CLI chooses",
  },
  profile: { kind: oneOf(PROFILES), default: "inherit", help: "Which model a role's tier stands for" },
  mode: {
    kind: oneOf(MODES),
    default: "yolo",
    help: "Whether agents skip permissions or ask for them",
    guarded: { only: "yolo" },
  },
  language: {
    kind: text("a code or short name such as de or Brazilian Portuguese", /^\p{L}[\p{L}\p{M}\d (),.'_-]{0,39}$/u),
    help: "The language that agents write in",
  },
  theme: { kind: oneOf(THEMES, { "no-color": "no-colour" }), default: "dark", help: "The colours of NBS's screens" },
  "trust-folders": {
    kind: BOOLEAN,
    default: false,
    help: "Whether NBS may pass an agent CLI's folder-trust dialog",
    guarded: { only: true },
  },
  verify: {
    kind: text("a shell command such as npm test", /^[^\0]+$/),
    help: "The command that checks the project's work",
    guarded: {},
    perProject: true,
  },
  notify: {
    kind: text("a shell command such as notify-send NBS", /^[^\0]+$/),
    help: "The command to run when a human is needed",
    guarded: {},
  },
  "wake-limit": {
    kind: WHOLE_NUMBER,
    default: 60,
    help: "How often an hour other agents may wake one agent; 0 for no limit",
  },
  "librarian-interval": {
    kind: duration("m"),
    default: "15m",
    help: "How often the team's watcher starts a librarian",
    guarded: { when: MORE_OFTEN },
  },
  "shepard-interval": {
    kind: duration("m"),
    default: "20m",
    help: "How often it starts a shepard",
    guarded: { when: MORE_OFTEN },
  },
  "fixup-interval": {
    kind: duration("s"),
    default: "1h",
    help: "How often it starts a fixup",
    guarded: { when: MORE_OFTEN },
  },
  "pythia-trigger": {
    kind: BOOLEAN,
    default: true,
    help: "Whether it wakes pythia at a checkpoint",
    guarded: { only: true },
  },
  "restart-delay": { kind: duration("s"), default: "5s", help: "Its first wait before it restarts a dead agent" },
  "death-limit": {
    kind: COUNT,
    default: 5,
    help: "After how many deaths in an hour it gives an agent up",
    guarded: { when: HIGHER },
  },
  "install-hosts": {
    kind: text("host names with commas between, such as claude,codex", /^[\w-]+([\s,]+[\w-]+)*$/),
    help: "The host CLIs that nbs-install serves",
    // With codex among them, the user's own config.toml is repaired.
    guarded: {},
  },
  "install-scope": {
    kind: oneOf(["local", "global"]),
    default: "local",
    help: "The scope that nbs-install's interview offers first",
    guarded: { only: "global" },
  },
  "team.<name>.role": {
    kind: text("a role's name", /^[^\0-\x1f]{1,200}$/),
    help: "That team member's role",
    perProject: true,
  },
  "team.<name>.runtime": { ...RUNTIME, help: "What that member runs on", perProject: true },
  "team.<name>.model": { kind: MODEL, help: "That member's model", perProject: true },
  "team.<name>.folder": {
    kind: text("a path from the project's root", /^[^\0-\x1f]{1,4096}$/),
    help: "Where that member works",
    guarded: { when: OUTSIDE },
    perProject: true,
  },
  "runtimes.<name>.command": {
    kind: COMMAND,
    help: "What that runtime starts. A new name adds a runtime",
    guarded: {},
    names: RUNTIMES,
  },
  "runtimes.<name>.args": {
    kind: ARGUMENTS,
    default: [],
    help: "Extra arguments for that runtime",
    guarded: {},
    names: RUNTIMES,
  },
} satisfies Record<string, Definition>;

type Schema = typeof SCHEMA;
type Pattern = keyof Schema;
type Camel<S extends string> = S extends `${infer Head}-${infer Tail}` ? `${Head}${Capitalize<Camel<Tail>>}` : S;
type Given<K extends Kind> = K extends { expand(value: never): number } ? number : NonNullable<ReturnType<K["parse"]>>;
type ValueOf<P extends Pattern> =
  Given<Schema[P]["kind"]> | (Schema[P] extends { default: unknown } ? never : undefined);
type Fields<Group extends string> = {
  [P in Pattern as P extends `${Group}.<name>.${infer Field}` ? Camel<Field> : never]: ValueOf<P>;
};

/** The value of every key, in camel case: `trustFolders`, `runtimes[name].args`. */
export type Settings = {
  [P in Pattern as Camel<P extends `${infer Group}.${string}` ? Group : P>]: P extends `${infer Group}.<name>.${string}`
    ? Record<string, Fields<Group>>
    : P extends `${string}.<name>`
      ? Record<string, ValueOf<P>>
      : ValueOf<P>;
};
