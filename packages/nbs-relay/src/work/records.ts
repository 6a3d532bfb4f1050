// The work queue's messages on the network.
import { MAX_TEXT_BYTES, risingMicroseconds } from "@nbs/core";
import { isWorkerName, type RemoteReport, RUN_OUTCOMES } from "nbs-workers";
import * as z from "zod";
import type { Link, Mark } from "../link.ts";
import { isTaskAddress, ROLE_NAME, RUNTIME_NAME, type Task, type TaskAddress } from "./task.ts";

export const REPORT_KIND: string = "work-report";
export const CANCEL_KIND: string = "work-cancel";
export const MAX_LOG_BYTES: number = 4 * MAX_TEXT_BYTES;
const MAX_REASON_LENGTH = 1000;

export interface Report {
  task: TaskAddress;
  report: RemoteReport;
}

export interface Cancellation {
  task: TaskAddress;
}

const address = z.custom<TaskAddress>(isTaskAddress, "not the address of a task");
const worker = z.string().refine(isWorkerName, "not a worker's name");
const reason = z.string().transform((text) => text.slice(0, MAX_REASON_LENGTH).replace(/\s+/g, " "));

export const TASK: z.ZodType<Task> = z.object({
  description: z
    .string()
    .refine((text) => Buffer.byteLength(text) <= MAX_TEXT_BYTES, "over 1 MiB")
    .refine((text) => text.trim() !== "" && !text.includes("\0"), "empty, or not plain text"),
  role: z.string().regex(ROLE_NAME).optional(),
  runtime: z.string().regex(RUNTIME_NAME).optional(),
});

export const REPORT: z.ZodType<Report> = z.object({
  task: address,
  report: z.discriminatedUnion("event", [
    z.object({ event: z.literal("running"), worker, hindrance: reason.optional() }),
    z.object({ event: z.literal("ended"), worker, outcome: z.enum(RUN_OUTCOMES), log: z.string().max(MAX_LOG_BYTES) }),
    z.object({ event: z.literal("lost"), worker }),
    z.object({ event: z.literal("refused"), reason }),
    z.object({ event: z.literal("given-up"), reason }),
  ]),
});

export const CANCELLATION: z.ZodType<Cancellation> = z.object({ task: address });

// The log drops a record that equals a recent one, so each says when it was sent.
export const sendReport = ({ log }: Link, task: TaskAddress, report: RemoteReport): Promise<Mark> =>
  log.append(REPORT_KIND, { task, report, sent: risingMicroseconds() });

export const sendCancellation = ({ log }: Link, task: TaskAddress): Promise<Mark> =>
  log.append(CANCEL_KIND, { task, sent: risingMicroseconds() });
