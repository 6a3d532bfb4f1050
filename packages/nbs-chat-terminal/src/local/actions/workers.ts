import { type WorkerId, workerResults } from "nbs-workers";

export async function results(worker: WorkerId): Promise<string[]> {
  const { state, log } = await workerResults(worker);
  const report = log.replace(/^.*\n?/, "").trim();
  return [`${worker.name}: ${state}`, "", report || "It has reported nothing yet."];
}
