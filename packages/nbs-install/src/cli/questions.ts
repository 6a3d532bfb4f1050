// From flags, saved answers and perhaps an interview, to the four answers.
import { type Invocation, isTerminal, NbsError, UsageError } from "@nbs/core";
import { checkSetting, type Profile } from "nbs-config";
import { offeredScope, parseHosts, savedAnswers } from "../answers.ts";
import { detectHosts, HOSTS } from "../hosts/index.ts";
import { type Answers, type InstallScope, type Place, SCOPES } from "../payload.ts";
import { isHomeFolder } from "../place.ts";

export function hasScreen({ flag }: Invocation): boolean {
  return !flag("json") && isTerminal(0) && isTerminal(1) && process.env.TERM !== "dumb";
}

export function scopeFlag({ option }: Invocation): InstallScope | undefined {
  const typed = option("scope");
  const scope = SCOPES.find((name) => name === typed?.toLowerCase());
  if (typed !== undefined && !scope) throw new UsageError(`Unknown scope "${typed}". Use local or global.`);
  return scope;
}

function givenAnswers(input: Invocation): Partial<Answers> {
  const [hosts, profile, language] = ["agent", "profile", "language"].map((name) => input.option(name));
  const scope = scopeFlag(input);
  return {
    ...(hosts !== undefined && { hosts: parseHosts(hosts) }),
    ...(scope && { scope }),
    ...(profile !== undefined && { profile: checkSetting("profile", profile) as Profile }),
    ...(language !== undefined && { language: language.trim() && String(checkSetting("language", language)) }),
  };
}

/** `--language=` answers its question, with none. */
function withoutEmptyLanguage(answers: Answers): Answers {
  return { ...answers, language: answers.language || undefined };
}

export async function gatherAnswers(input: Invocation, place: Place): Promise<Answers> {
  const given = givenAnswers(input);
  const asks = hasScreen(input) && !input.flag("yes") && Object.keys(given).length < 4;
  const offered = (): InstallScope => (isHomeFolder(place) ? "global" : offeredScope(place));
  const saved = savedAnswers({ place, scope: given.scope ?? (asks ? offered() : "local") });
  const detected = detectHosts(place);
  const defaults = { ...saved, hosts: saved.hosts ?? detected, ...given };
  if (!asks && defaults.hosts.length > 0) return withoutEmptyLanguage(defaults);
  if (!asks) throw new UsageError("No agent CLI was found. Name the hosts, as in --agent=claude,codex.");
  const { interview } = await import("../interview/index.ts");
  const hosts = HOSTS.map(({ name, title }) => ({ name, title, detected: detected.includes(name) }));
  const answers = await interview({ hosts, given, defaults, folder: place.root, dryRun: input.flag("dry-run") });
  if (!answers) throw new NbsError("Nothing was changed.", { prefix: "Cancelled. " });
  return withoutEmptyLanguage(answers);
}
