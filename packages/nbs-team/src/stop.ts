import { agentStatus, isWorker, listAgentHandles, liveRelay, settleEnd, stopAgent, stopRelay } from "nbs-agent";
import { listWorkers } from "nbs-workers";
import { knownHandles } from "./members.ts";
import { noteStopped } from "./stopped.ts";
import { stopWatchers } from "./watch/process.ts";

const RELAY = "nbs-relay";

/** Ends the watcher, the agents, the relay and the workers, and gives the handles of those that ran. It deletes no state. */
export async function stopTeam(root: string): Promise<string[]> {
  const stopped = new Set<string>();
  // One without a session has died if its restart was cut short, as by the end of the watcher just now.
  const toStop = (): string[] =>
    listAgentHandles(root).filter((handle) => {
      const { session, ending } = agentStatus({ root, handle });
      return session !== undefined || ending === "died";
    });
  const stopOne = async (handle: string): Promise<void> => {
    // A death that nothing saw, as in a reboot, goes on record as one.
    await settleEnd({ root, handle }, true);
    if (await stopAgent({ root, handle })) stopped.add(handle);
  };
  // Any agent may start another while it is being ended, so this goes on until none is left.
  do {
    await stopWatchers(root);
    // A worker that has just ended is settled while its exit code can still be read.
    await listWorkers(root);
    noteStopped(
      root,
      knownHandles(root).filter((handle) => ["died", undefined].includes(agentStatus({ root, handle }).ending)),
    );
    // The relay outlasts the agents, to tell the other nodes of their end, but not the workers: it would take new tasks.
    if (liveRelay(root))
      await Promise.all(
        toStop()
          .filter((handle) => !isWorker({ root, handle }))
          .map(stopOne),
      );
    if (await stopRelay(root)) stopped.add(RELAY);
    await Promise.all(toStop().map(stopOne));
  } while (toStop().length > 0);
  await listWorkers(root);
  return [...stopped].sort();
}
