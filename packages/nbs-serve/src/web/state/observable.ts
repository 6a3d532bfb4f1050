import { useLayoutEffect, useState } from "preact/hooks";

export class Observable {
  private readonly listeners: Set<() => void> = new Set();

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return (): void => void this.listeners.delete(listener);
  }

  protected changed(): void {
    for (const listener of this.listeners) listener();
  }
}

/** Draws the component again whenever `source` changes. */
export function useChanges(source: Observable): void {
  const [, setDrawn] = useState(0);
  useLayoutEffect(() => source.subscribe(() => setDrawn((drawn) => drawn + 1)), [source]);
}
