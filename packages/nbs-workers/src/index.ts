export { type Dismissal, dismissWorker } from "./dismiss.ts";
export { finishWorker } from "./finish.ts";
export { workerResults } from "./results.ts";
export { type SearchLine, type SearchOptions, searchWorkerLog } from "./search.ts";
export type { FinalState } from "./snapshot.ts";
export { type SpawnedWorker, type SpawnOptions, spawnWorker } from "./spawn.ts";
export { listWorkers, type WorkerStatus, workerStatus } from "./status.ts";
export { type WorkerOutcome, waitForWorkers } from "./wait.ts";
export { isWorkerName, listWorkerNames, type WorkerId } from "./worker-id.ts";
