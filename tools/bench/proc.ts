// What Linux says of a process's memory and CPU time.
import { readFileSync } from "node:fs";
import { listFolder } from "../../packages/core/src/index.ts";

function read(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return "";
  }
}

/** In MiB; 0 once the process has ended. */
export function memory(pid: number, field: "Pss" | "VmHWM"): number {
  const text = read(`${pid}/${field === "Pss" ? "smaps_rollup" : "status"}`);
  return Number(new RegExp(`^${field}:\\s+(\\d+)`, "m").exec(text)?.[1] ?? 0) / 1024;
}

/** Of all its threads. */
export function cpuMilliseconds(pid: number): number {
  const threads = listFolder(`/proc/${pid}/task`);
  if (threads.length === 0) throw new Error(`Process ${pid} has ended`);
  return threads.reduce((sum, thread) => sum + Number.parseInt(read(`${pid}/task/${thread}/schedstat`), 10) / 1e6, 0);
}
