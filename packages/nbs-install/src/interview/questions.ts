// The interview as a value: each key gives the next one.
import type { Key } from "node:readline";
import { PROFILES, type Profile } from "nbs-config";
import { type Answers, type InstallScope, SCOPES } from "../payload.ts";

export interface InterviewRequest {
  hosts: readonly { name: string; title: string; detected: boolean }[];
  /** What flags have answered. */
  given: Partial<Answers>;
  defaults: Answers;
  /** Where a local install goes. */
  folder: string;
  dryRun: boolean;
}

export type Topic = keyof Answers;

export interface Choice {
  value: string;
  title: string;
  hint: string;
}

export interface Interview extends Pick<InterviewRequest, "folder" | "dryRun"> {
  topics: readonly Topic[];
  /** The index of the open question. Past the last one, all is answered. */
  at: number;
  choices: Readonly<Record<Topic, readonly Choice[]>>;
  cursor: number;
  answers: Answers;
  complaint?: string;
}

const TOPICS: readonly Topic[] = ["hosts", "scope", "profile", "language"];

const SCOPE_HINTS: Readonly<Record<InstallScope, string>> = {
  local: "this folder only",
  global: "all your projects",
};

const PROFILE_HINTS: Readonly<Record<Profile, string>> = {
  frontier: "the strongest model for every role",
  quality: "strong models, and none of the smallest",
  balanced: "the model that each role asks for",
  budget: "one size smaller",
  inherit: "whatever model the host uses",
};

function hinted<T extends string>(values: readonly T[], hints: Readonly<Record<T, string>>): Choice[] {
  return values.map((value): Choice => ({ value, title: value, hint: hints[value] }));
}

function opened(interview: Interview, at: number): Interview {
  const topic = interview.topics[at];
  if (!topic) return { ...interview, at };
  const cursor = interview.choices[topic].findIndex(({ value }) => value === interview.answers[topic]);
  return { ...interview, at, cursor: Math.max(cursor, 0) };
}

export function startInterview({ hosts, given, defaults, folder, dryRun }: InterviewRequest): Interview {
  const choices = {
    hosts: hosts.map(({ name, title, detected }): Choice => ({ value: name, title, hint: detected ? "found" : "" })),
    scope: hinted(SCOPES, SCOPE_HINTS),
    profile: hinted(PROFILES, PROFILE_HINTS),
    language: [],
  };
  const answers: Answers = {
    hosts: given.hosts ?? defaults.hosts,
    scope: given.scope ?? defaults.scope,
    profile: given.profile ?? defaults.profile,
    language: given.language ?? defaults.language,
  };
  const topics = TOPICS.filter((topic) => given[topic] === undefined);
  return opened({ topics, at: 0, choices, cursor: 0, answers, folder, dryRun }, 0);
}

function answered(interview: Interview, change: Partial<Answers>): Interview {
  return { ...interview, answers: { ...interview.answers, ...change } };
}

function withTickFlipped(interview: Interview): Interview {
  const isTicked = ({ value }: Choice, index: number): boolean =>
    interview.answers.hosts.includes(value) !== (index === interview.cursor);
  return answered(interview, { hosts: interview.choices.hosts.filter(isTicked).map(({ value }) => value) });
}

function typed(interview: Interview, { name, ctrl, meta, sequence = "" }: Key): Interview {
  const text = interview.answers.language ?? "";
  if (name === "backspace") return answered(interview, { language: [...text].slice(0, -1).join("") });
  if (ctrl && name === "u") return answered(interview, { language: "" });
  return ctrl || meta || /\p{Cc}/u.test(sequence) ? interview : answered(interview, { language: text + sequence });
}

function confirmed(interview: Interview, topic: Topic, checkLanguage: (text: string) => string | undefined): Interview {
  const next = (change: Partial<Answers>): Interview => opened(answered(interview, change), interview.at + 1);
  if (topic === "scope") return next({ scope: SCOPES[interview.cursor] });
  if (topic === "profile") return next({ profile: PROFILES[interview.cursor] });
  if (topic === "hosts") {
    return interview.answers.hosts.length > 0
      ? next({})
      : { ...interview, complaint: "Tick at least one, with Space." };
  }
  const language = interview.answers.language?.trim() || undefined;
  const complaint = language && checkLanguage(language);
  return complaint ? { ...interview, complaint } : next({ language });
}

/** Gives `undefined` when the key cancels the interview. `checkLanguage` says what is wrong with a language. */
export function afterKey(
  previous: Interview,
  key: Key,
  checkLanguage: (text: string) => string | undefined,
): Interview | undefined {
  const interview: Interview = { ...previous, complaint: undefined };
  const topic = interview.topics[interview.at];
  if (!topic) return interview;
  if (key.name === "escape" || (key.ctrl && (key.name === "c" || key.name === "d"))) return undefined;
  if (key.name === "return" || key.name === "enter") return confirmed(interview, topic, checkLanguage);
  if (key.name === "left") return opened(interview, Math.max(interview.at - 1, 0));
  if (topic === "language") return typed(interview, key);
  if (topic === "hosts" && key.name === "space") return withTickFlipped(interview);
  const step = { up: -1, k: -1, down: 1, j: 1 }[key.name ?? ""] ?? 0;
  const count = interview.choices[topic].length;
  return { ...interview, cursor: (interview.cursor + step + count) % count };
}
