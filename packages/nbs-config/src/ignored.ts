// Tells the user of values that the trust rule left out.
import { shellCommand } from "@nbs/core";
import { type Key, variableOf } from "./keys.ts";
import { excerpt, showValue } from "./kinds.ts";
import type { Resolved, Source } from "./resolve.ts";

function wayToAllow(key: Key, { scope, value }: Source): string {
  if (scope === "local")
    return `set ${variableOf(key.name)}; or read that whole file, as all of it will count, and take it out of git (git rm --cached)`;
  const text = showValue(value);
  // A command to paste is offered only for what the message shows whole.
  const typed = /^[ -~]{1,190}$/.test(text) ? shellCommand(["set", text]).slice("set ".length) : "VALUE";
  return `run: nbs-config set --scope=local ${key.name} ${text.startsWith("-") ? "-- " : ""}${typed}`;
}

export function ignoredWarning(key: Key, source: Source): string {
  const { origin, value, reason } = source;
  const what = `${origin}: ignoring ${key.name} ${excerpt(showValue(value))}`;
  return `${what}, which is not trusted: ${reason}. To allow it, ${wayToAllow(key, source)}`;
}

/** One warning for each ignored value that would have made a difference. */
export function ignoredWarnings([key, { value, sources }]: Resolved): string[] {
  const matters = (source: Source, index: number): boolean =>
    key.kind.merge
      ? showValue(key.kind.merge(value ?? [], source.value)).length > showValue(value ?? []).length
      : !sources.slice(index + 1).some(({ status }) => status === "used");
  return sources
    .filter((source, index) => source.status === "ignored" && matters(source, index))
    .map((source) => ignoredWarning(key, source));
}
