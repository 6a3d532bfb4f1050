import { NotFoundError } from "@nbs/core";
import { checkHosts, inheritedLanguage, saveAnswers, savedAnswers } from "./answers.ts";
import { type ApplyOptions, applyPayload } from "./engine/apply.ts";
import type { InstallReport } from "./engine/report.ts";
import { readInstallState } from "./engine/state.ts";
import { buildPayload } from "./hosts/index.ts";
import { installedScopes } from "./installed.ts";
import type { Answers, InstallScope, Payload, Place } from "./payload.ts";

export type { InstallReport } from "./engine/report.ts";

const NOTHING: Payload = { files: [], blocks: [], settings: [], notes: [] };

/** Saves the answers, and makes the install in their scope match them. */
export async function install(place: Place, given: Answers, options: ApplyOptions = {}): Promise<InstallReport> {
  const answers = { ...given, hosts: checkHosts(given.hosts) };
  const site = { place, scope: answers.scope };
  // The next update would bring it back.
  const inherited = answers.language === undefined ? inheritedLanguage(site) : undefined;
  const built = await buildPayload(inherited ? { ...answers, language: String(inherited.value) } : answers, place);
  const notes = inherited ? [`The language is still ${inherited.value}, as ${inherited.origin} sets it.`] : [];
  const payload = { ...built, notes: [...built.notes, ...notes] };
  return applyPayload(site, { hosts: answers.hosts, payload, first: [saveAnswers(site, answers)] }, options);
}

/** Brings an install up to this version of NBS and the settings in force. */
export async function update(place: Place, scope: InstallScope, options: ApplyOptions = {}): Promise<InstallReport> {
  if (!installedScopes(place).includes(scope)) {
    throw new NotFoundError(`There is no ${scope} install to update. Run nbs-install --scope=${scope}.`);
  }
  const site = { place, scope };
  const saved = savedAnswers(site);
  const hosts = saved.hosts ?? checkHosts(readInstallState(site).manifest.hosts);
  return applyPayload(site, { hosts, payload: await buildPayload({ ...saved, hosts }, place) }, options);
}

/** Removes what the manifest lists. The saved answers stay. */
export function uninstall(place: Place, scope: InstallScope, options: ApplyOptions = {}): Promise<InstallReport> {
  return applyPayload({ place, scope }, { hosts: [], payload: NOTHING }, options);
}
