import { UsageError } from "@nbs/core";

/** The parameters of a socket's address. One that is unknown is refused, as it may be a misspelt one. */
export function readQuery<Name extends string>(url: URL, names: readonly Name[]): Partial<Record<Name, string>> {
  const query: Partial<Record<Name, string>> = {};
  for (const [key, value] of url.searchParams) {
    const name = names.find((known) => known === key);
    if (!name) throw new UsageError(`Unknown parameter '${key.slice(0, 40)}'. Use: ${names.join(", ")}.`);
    if (name in query) throw new UsageError(`The parameter '${name}' is given twice.`);
    query[name] = value;
  }
  return query;
}
