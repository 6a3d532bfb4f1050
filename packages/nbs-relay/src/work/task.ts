// What is said of a task, on disk and on the network. `submit` loads this, so it needs neither NATS nor zod.
import { isRecord } from "@nbs/core";
import { isSlug, isWorkerName } from "nbs-workers";
import { NAME, subject } from "../names.ts";

/** All that a submitter may choose. The node that runs it chooses the rest. */
export interface Task {
  description: string;
  role?: string;
  runtime?: string;
}

/** Names a task throughout the team: the node that submitted it, and its name and random id there. */
export interface TaskAddress {
  node: string;
  name: string;
  id: string;
}

export const TASK_ID = /^[0-9a-f]{32}$/;
export const ROLE_NAME = /^[^\x00-\x1f\x7f/\\]{1,100}$/;
export const RUNTIME_NAME = /^\w[\w-]{0,62}$/;

export const slugOf = (name: string): string => name.slice(0, name.lastIndexOf("-"));

export function isTaskAddress(value: unknown): value is TaskAddress {
  if (!isRecord(value)) return false;
  const { node, name, id } = value;
  if (typeof node !== "string" || typeof name !== "string" || typeof id !== "string") return false;
  return NAME.test(node) && isWorkerName(name) && isSlug(slugOf(name)) && TASK_ID.test(id);
}

/** The address is in the subject, so that the submitter can be told even of a task that cannot be read. */
export const taskSubject = (team: string, { node, name, id }: TaskAddress): string =>
  subject(team, "work", node, name, id);

export function addressIn(taskSubject: string): TaskAddress | undefined {
  const [node, name, id, ...rest] = taskSubject.split(".").slice(3);
  const address = { node, name, id };
  return rest.length === 0 && isTaskAddress(address) ? address : undefined;
}
