// A browser may refuse storage. Then what is kept lasts only as long as the page.
type Name = "key" | "handle" | "theme" | "draft";

const unsaved: Map<Name, string | undefined> = new Map();

// A draft belongs to its tab.
const storageOf = (name: Name): Storage => (name === "draft" ? sessionStorage : localStorage);

export function recall(name: Name): string | undefined {
  if (unsaved.has(name)) return unsaved.get(name);
  try {
    return storageOf(name).getItem(`nbs.${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keep(name: Name, value: string | undefined): void {
  try {
    if (value === undefined) storageOf(name).removeItem(`nbs.${name}`);
    else storageOf(name).setItem(`nbs.${name}`, value);
    unsaved.delete(name);
  } catch {
    unsaved.set(name, value);
  }
}
