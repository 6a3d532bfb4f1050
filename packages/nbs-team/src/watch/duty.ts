import type { Settings } from "nbs-config";

/** Does what is due now. Gives the time of what is next due if no file changes, in Unix milliseconds. */
export type Duty = (root: string, settings: Settings) => Promise<number>;

export const NEVER: number = Number.POSITIVE_INFINITY;
