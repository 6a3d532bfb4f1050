import type { WrittenDigest } from "./write.ts";

export type { WrittenDigest };

/** Writes what happened since a time, or else since the last digest, to a new file in `.nbs/digests/`. */
export async function writeDigest(root: string, since?: Date): Promise<WrittenDigest> {
  // `status` must not pay for loading this.
  return (await import("./write.ts")).collectAndStore(root, since);
}
