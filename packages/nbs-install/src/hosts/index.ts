import type { Answers, Payload, Place } from "../payload.ts";

export type { Host } from "./host.ts";
export { codexConfigs, detectHosts, isHostPath } from "./places.ts";
export { HOSTS } from "./table.ts";

/** What the chosen hosts should have. It reads the user's instruction files, and writes nothing. */
export async function buildPayload(answers: Answers, place: Place): Promise<Payload> {
  return (await import("./build.ts")).makePayload(answers, place);
}
