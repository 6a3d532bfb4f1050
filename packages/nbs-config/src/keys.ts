// Finds what the schema says about a key, however it was spelt.
import { nearest, UsageError } from "@nbs/core";
import { excerpt, fold, MEMBER_NAME, type Raw, type Value } from "./kinds.ts";
import { type Definition, SCHEMA } from "./schema.ts";

export const ANY_NAME: string = "<name>";
export const DEFINITIONS: readonly [pattern: string, Definition][] = Object.entries(SCHEMA);

export interface Key extends Definition {
  /** In its proper spelling, such as `runtimes.claude.args`. */
  name: string;
  pattern: string;
}

function properPart(typed: string, part: string | undefined, { names }: Definition): string | undefined {
  if (part !== ANY_NAME) return part !== undefined && fold(part) === fold(typed) ? part : undefined;
  return names?.find((name) => name === typed.toLowerCase()) ?? MEMBER_NAME.exec(typed)?.[0];
}

/** The proper spelling of a key, or of the first parts of one. `key` is there only for a whole key. */
export function matchKey(typed: string): { name: string; key?: Key } | undefined {
  const typedParts = typed.split(".");
  for (const [pattern, definition] of DEFINITIONS) {
    const parts = pattern.split(".");
    const proper = typedParts.map((part, index) => properPart(part, parts[index], definition));
    if (proper.includes(undefined)) continue;
    const name = proper.join(".");
    return proper.length === parts.length ? { name, key: { ...definition, name, pattern } } : { name };
  }
  return undefined;
}

/** What stands for `<name>` in a key of a map. */
export function memberOf({ name, pattern }: Key): string | undefined {
  return name.split(".")[pattern.split(".").indexOf(ANY_NAME)];
}

/** All keys in the schema's order, with each map's usual members and those that `used` mentions. */
export function allKeys(used: readonly Key[] = []): Key[] {
  const group = (pattern: string): string => pattern.replace(/\..*/, "");
  return DEFINITIONS.flatMap(([pattern, definition]): Key[] => {
    if (!pattern.includes(ANY_NAME)) return [{ ...definition, name: pattern, pattern }];
    const mentioned = used.filter((key) => group(key.pattern) === group(pattern)).flatMap((key) => memberOf(key) ?? []);
    const members = new Set([...(definition.names ?? []), ...mentioned]);
    return [...members].map((member) => ({ ...definition, name: pattern.replace(ANY_NAME, member), pattern }));
  });
}

export function suggestKey(typed: string): string {
  const [, member] = typed.split(".");
  const own = member && member.length < 64 ? DEFINITIONS.map(([pattern]) => pattern.replace(ANY_NAME, member)) : [];
  const groups = DEFINITIONS.map(([pattern]) => pattern.replace(/\..*/, ""));
  const names = new Set([...allKeys().map(({ name }) => name), ...own, ...groups]);
  names.delete(typed);
  const near = nearest(typed, names);
  return near ? `Did you mean ${near}?` : "nbs-config list shows the keys.";
}

/** A warning for a key such as `runtimes.cluade.args`, which is well formed but was hardly meant. */
export function doubtAbout(key: Key): string | undefined {
  const member = memberOf(key);
  // A longer name, such as `claude2`, is the user's own variant.
  if (member === undefined || !key.names || key.names.some((name) => member.startsWith(name))) return undefined;
  const near = nearest(member, key.names);
  return near && `${key.name} looks misspelt. Did you mean ${key.pattern.replace(ANY_NAME, near)}?`;
}

export function findKey(typed: string): Key {
  const key = matchKey(typed)?.key;
  if (key) return key;
  throw new UsageError(`Unknown key ${excerpt(typed)}. ${suggestKey(typed)}`);
}

export function variableOf(name: string): string {
  return `NBS_${name.toUpperCase().replace(/[.-]/g, "_")}`;
}

/** `raw` is `undefined` for what no key can hold, such as a list of maps. */
export function parseValue(key: Key, raw: Raw | undefined, place?: string): Value {
  const value = raw === undefined ? undefined : key.kind.parse(raw);
  if (value !== undefined) return value;
  const fault = raw === undefined ? "a nested or tagged value (quote it if it is text)" : excerpt(raw);
  throw new UsageError(`${place ? `${place}: ` : ""}${key.name} cannot be ${fault}. Use ${key.kind.allowed}.`);
}

/** Refuses a value that names something, such as a runtime, which neither NBS nor one of the keys in `set` defines. */
export function checkReference(key: Key, value: Value, set: readonly Key[], place?: string): void {
  const { refersTo } = key;
  if (refersTo === undefined) return;
  const usual = DEFINITIONS.find(([pattern]) => pattern === refersTo)?.[1].names ?? [];
  const own = set.filter(({ pattern }) => pattern === refersTo).flatMap((one) => memberOf(one) ?? []);
  const [name, names] = [String(value), [...new Set([...usual, ...own])]];
  if (names.includes(name)) return;
  const near = nearest(name, names);
  const fault = `${place ? `${place}: ` : ""}${key.name} cannot be ${excerpt(name)}.`;
  const fix = `Use ${names.slice(0, 20).join(", ")}, or first set ${refersTo.replace(ANY_NAME, name)}.`;
  throw new UsageError(`${fault} ${near ? `Did you mean ${near}? ` : ""}${fix}`);
}

/** `inForce` is what the earlier scopes give, where that is known. */
export function isGuarded({ guarded, default: usual }: Key, value: Value, inForce: Value | undefined = usual): boolean {
  if (!guarded || (Array.isArray(value) && value.length === 0)) return false;
  if (guarded.when) return guarded.when.test(value, inForce);
  if (guarded.except) return !guarded.except.includes(value);
  return guarded.only === undefined || guarded.only === value;
}
