import { useEffect, useState } from "preact/hooks";
import { reasonOf } from "../text.ts";

interface Fetched<T> {
  value?: T;
  problem?: string;
}

/** Loads again when one of `causes` changes. The last value stays until the next is there. */
export function useFetched<T>(load: () => Promise<T>, causes: readonly unknown[]): Fetched<T> {
  const [fetched, setFetched] = useState<Fetched<T>>({});
  useEffect(() => {
    let isWanted = true;
    load().then(
      (value) => isWanted && setFetched({ value }),
      (error: unknown) => isWanted && setFetched(({ value }) => ({ value, problem: reasonOf(error) })),
    );
    return (): void => {
      isWanted = false;
    };
  }, causes);
  return fetched;
}
