import type { Duty, Link, Part, Receiver } from "../link.ts";
import type { PartOptions } from "../parts.ts";
import { followWorkers, holdTasks, receiveCancellations } from "./follow.ts";
import { offerTasks, receiveReports } from "./offer.ts";
import { CANCEL_KIND, CANCELLATION, type Cancellation, REPORT, REPORT_KIND, type Report } from "./records.ts";
import { Runs } from "./runs.ts";
import { type Refusals, takeTasks } from "./take.ts";

/** Every node submits, and sees the tasks that it once took to their end. Only `acceptWork` takes new ones. */
export function workPart(options: PartOptions): Part {
  const { acceptWork, heartbeat } = options;
  let runs: Runs | undefined;
  const runsOf = (link: Link): Runs => {
    runs ??= new Runs(link);
    return runs;
  };
  const refusals: Refusals = new Map();
  const take: Duty = { name: "take queued tasks", run: (link) => takeTasks(link, runsOf(link), refusals, options) };
  const reports: Receiver<Report> = { kind: REPORT_KIND, schema: REPORT, receive: receiveReports };
  const cancellations: Receiver<Cancellation> = {
    kind: CANCEL_KIND,
    schema: CANCELLATION,
    receive: (arrivals, link) => receiveCancellations(arrivals, runsOf(link)),
  };
  return {
    duties: [
      { name: "queue submitted tasks", run: offerTasks },
      { name: "hold running tasks", run: (link) => holdTasks(link, runsOf(link), heartbeat) },
      { name: "report on running tasks", run: (link) => followWorkers(link, runsOf(link), heartbeat) },
      ...(acceptWork > 0 ? [take] : []),
    ],
    receivers: [reports, cancellations],
  };
}
