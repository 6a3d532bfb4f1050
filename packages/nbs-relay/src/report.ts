// Says how the relay is doing, on its output and in `.nbs/relay/status.json`. A lasting problem is said once.
import { explain, identify, localTime, NbsError, note, oneLine, utcTime, warn } from "@nbs/core";
import { type RelayRecord, writeRelayRecord } from "nbs-agent";

export interface Report {
  setState(state: RelayRecord["state"]): void;
  /** Without a text, that problem is over. */
  setProblem(name: string, text?: string): void;
}

export function say(text: string): void {
  note(`${localTime("YYYY-MM-DD hh:mm:ss")} ${text}`);
}

export function createReport(facts: Pick<RelayRecord, "root" | "server" | "team" | "node" | "accept_work">): Report {
  const own = identify(process.pid);
  if (!own) throw new NbsError("Cannot find this process in the process table.");
  const problems = new Map<string, string>();
  let phase: Pick<RelayRecord, "state" | "since"> = { state: "connecting", since: utcTime() };
  const write = (): void => writeRelayRecord({ ...facts, process: own, ...phase, problems: [...problems.values()] });
  const update = (): void => {
    try {
      write();
    } catch (error) {
      warn(`cannot record the relay's state: ${explain(error)}`);
    }
  };
  write();
  return {
    setState(state: RelayRecord["state"]): void {
      if (state === phase.state) return;
      phase = { state, since: utcTime() };
      update();
      say(state === "connected" ? `Connected to the team ${facts.team} as ${facts.node}.` : "The connection is lost.");
    },
    setProblem(name: string, text?: string): void {
      const line = text && oneLine(text);
      if (problems.get(name) === line) return;
      if (line) problems.set(name, line);
      else problems.delete(name);
      update();
      if (line) say(line);
    },
  };
}
