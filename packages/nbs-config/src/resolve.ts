// Later scopes win and lists merge. A guarded value from a place that is not trusted is left out, unless the
// earlier scopes give that same value anyway.
import { allKeys, isGuarded, type Key } from "./keys.ts";
import { isSame, type Value } from "./kinds.ts";
import { originOf, type Statement } from "./layers.ts";
import type { FileScope, Scope } from "./scopes.ts";
import { whyDistrusted } from "./trust.ts";

/** One place that sets a key. */
export interface Source {
  scope: FileScope | "environment";
  value: Value;
  /** `file:line`, or the name of a variable. */
  origin: string;
  status: "used" | "overridden" | "ignored";
  /** Why it is ignored. */
  reason?: string;
}

export interface Setting {
  key: string;
  value: Value | undefined;
  /** The last scope that had a say in the value. */
  scope: Scope;
  /** In the order of their scopes. */
  sources: Source[];
}

export type Resolved = [Key, Setting];
type Distrust = (scope: Source["scope"]) => string | undefined;

function resolveKey(key: Key, statements: readonly Statement[], distrust: Distrust): Setting {
  const setting: Setting = { key: key.name, value: key.default, scope: "default", sources: [] };
  for (const statement of statements) {
    const { scope, value } = statement;
    const source = { scope, value, origin: originOf(statement) };
    const next = key.kind.merge ? key.kind.merge(setting.value ?? [], value) : value;
    const reason = isGuarded(key, value, setting.value) && !isSame(next, setting.value) ? distrust(scope) : undefined;
    if (reason !== undefined) {
      setting.sources.push({ ...source, status: "ignored", reason });
      continue;
    }
    for (const earlier of setting.sources) {
      if (earlier.status === "used" && !key.kind.merge) earlier.status = "overridden";
    }
    setting.sources.push({ ...source, status: "used" });
    setting.value = next;
    setting.scope = scope;
  }
  return setting;
}

export function resolveAll(root: string, statements: readonly Statement[], alsoKeys: readonly Key[] = []): Resolved[] {
  // Git is asked once at most, and only if its answer matters.
  const reasons = new Map<Scope, string | undefined>([["environment", undefined]]);
  const distrust: Distrust = (scope) => {
    if (scope !== "environment" && !reasons.has(scope)) reasons.set(scope, whyDistrusted(root, scope));
    return reasons.get(scope);
  };
  const byKey = new Map<string, Statement[]>();
  for (const statement of statements)
    byKey.set(statement.key.name, [...(byKey.get(statement.key.name) ?? []), statement]);
  const keys = allKeys([...alsoKeys, ...statements.map(({ key }) => key)]);
  return keys.map((key) => [key, resolveKey(key, byKey.get(key.name) ?? [], distrust)]);
}
