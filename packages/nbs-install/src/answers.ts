// The answers are settings. A global install takes and saves them in the user's scope, where no project has a say.
import { nearest, UsageError } from "@nbs/core";
import { listSettings, loadSettings, type Setting, type Source, setSetting, unsetSetting } from "nbs-config";
import type { Step } from "./engine/steps.ts";
import { HOSTS } from "./hosts/index.ts";
import type { Answers, Place } from "./payload.ts";
import type { Site } from "./place.ts";

const settingsFolder = ({ place, scope }: Site): string => (scope === "local" ? place.root : place.home);

/** Host names in any letter case, as they are listed in HOSTS. */
export function checkHosts(typed: readonly string[]): string[] {
  const known = HOSTS.map(({ name }) => name);
  const names = typed.map((name) => name.toLowerCase());
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined && names.length > 0) return known.filter((name) => names.includes(name));
  const guess = unknown && nearest(unknown, known);
  const cause = unknown === undefined ? "No host is named." : `Unknown host "${unknown}".`;
  throw new UsageError(`${cause}${guess ? ` Did you mean ${guess}?` : ""} Use ${known.join(", ")}.`);
}

export function parseHosts(text: string): string[] {
  return checkHosts(text.split(/[\s,]+/).filter(Boolean));
}

function settingOf(site: Site, key: string): Setting | undefined {
  return listSettings(settingsFolder(site), key)[0];
}

/** What the file that this install saves to says. */
function ownValue(site: Site, key: string): unknown {
  const scope = site.scope === "local" ? "local" : "user";
  return settingOf(site, key)?.sources.find((source) => source.scope === scope && source.status !== "ignored")?.value;
}

/** The answers in force. A project does not take the hosts of the user's global install for its own. */
export function savedAnswers(site: Site): Omit<Answers, "hosts"> & { hosts: readonly string[] | undefined } {
  const { profile, language } = loadSettings(settingsFolder(site));
  const setting = settingOf(site, "install-hosts");
  const isOfAnother = site.scope === "local" && (setting?.scope === "user" || setting?.scope === "global");
  const hosts = typeof setting?.value === "string" && !isOfAnother ? parseHosts(setting.value) : undefined;
  return { scope: site.scope, profile, language, hosts };
}

/** The language that holds where this install saves none, and where it is set. */
export function inheritedLanguage(site: Site): Source | undefined {
  const own = site.scope === "local" ? "local" : "user";
  return settingOf(site, "language")?.sources.findLast(
    ({ scope, status, value }) => scope !== own && status !== "ignored" && typeof value === "string",
  );
}

export function offeredScope({ root }: Place): Answers["scope"] {
  return loadSettings(root).installScope === "global" ? "global" : "local";
}

/** A profile or language that is in force anyway is not saved: it would hide a later change to the project's. */
export function saveAnswers(site: Site, answers: Answers): Step {
  const [folder, scope] = [settingsFolder(site), site.scope === "local" ? "local" : "user"] as const;
  const unsaved = (): [string, string | undefined][] => {
    const always: [string, string][] = [
      ["install-hosts", answers.hosts.join(",")],
      ["install-scope", answers.scope],
    ];
    const ifNew: [string, string | undefined][] = [
      ["profile", answers.profile],
      ["language", answers.language],
    ];
    return [...always, ...ifNew.filter(([key, value]) => settingOf(site, key)?.value !== value)].filter(
      ([key, value]) => ownValue(site, key) !== value,
    );
  };
  return {
    title: "Answers",
    check: (): boolean => unsaved().length > 0,
    async run(): Promise<void> {
      for (const [key, value] of unsaved()) {
        await (value === undefined ? unsetSetting(folder, key, scope) : setSetting(folder, key, value, scope));
      }
    },
  };
}
