// What the server says. Clients check replies against these, and drop fields that they do not know.
import * as z from "zod";

const time = z.string().describe("ISO 8601");

export const Failure = z.object({ error: z.string().describe("The cause, and what to do") });

export function listOf<T extends z.ZodType>(item: T): z.ZodObject<{ data: z.ZodArray<T> }> {
  return z.object({ data: z.array(item) });
}

const PAGE = { first_id: z.int().nullable(), last_id: z.int().nullable(), has_more: z.boolean() };

export const Message = z.object({ id: z.int(), handle: z.string(), time: time.nullable(), text: z.string() });
export type Message = z.infer<typeof Message>;

export const MessagePage = z.object({
  data: z.array(Message),
  ...PAGE,
  identity: z.string().describe("Ids count only within one identity"),
});

export const Sent = z.object({ id: z.int(), identity: z.string(), warnings: z.array(z.string()) });
export const Receipt = z.object({ id: z.int(), queued: z.array(z.string()), delivered: z.array(z.string()) });

export const HistoryEvent = z.looseObject({ id: z.int(), time, type: z.string() });
export type HistoryEvent = z.infer<typeof HistoryEvent>;

export const EventPage = z.object({ data: z.array(HistoryEvent), ...PAGE });

export const NewSession = z.object({
  session_id: z.string().min(1).describe("The agent's handle"),
  ws_url: z.string().regex(/^wss?:\/\//),
  work_dir: z.string().optional(),
  notes: z.array(z.string()).optional(),
});

export const Session = z.object({
  session_id: z.string(),
  ws_url: z.string(),
  work_dir: z.string(),
  runtime: z.string(),
  role: z.string().nullable(),
  state: z.string(),
  since: time.nullable(),
  reason: z.string().nullable(),
  queued: z.int(),
});
export type Session = z.infer<typeof Session>;

export const Approval = z.object({
  id: z.string(),
  handle: z.string(),
  tool: z.string(),
  input: z.unknown(),
  subject: z.string(),
  requested: time,
});

export const Member = z.object({
  handle: z.string(),
  kind: z.enum(["agent", "worker"]),
  runtime: z.string().nullable(),
  role: z.string().nullable(),
  state: z.string(),
  since: time.nullable(),
  queued: z.int(),
  reason: z.string().nullable(),
  alive: z.boolean(),
  hears: z.boolean().optional(),
  listens: z.enum(["mentions", "all"]).optional(),
});

export const Node = z.object({
  name: z.string(),
  state: z.enum(["reachable", "unreachable", "stopped"]),
  last_seen: time.nullable(),
  accept_work: z.int().describe("How many queued tasks it runs at a time"),
  chat: z.string().nullable(),
  paused: z.boolean(),
  members: z.array(Member.required()).describe("As they last were, unless the node is reachable"),
  omitted: z.int().describe("How many more members it has"),
});

export const Team = z.object({
  project: z.string(),
  chat: z.string().nullable(),
  paused: z.boolean(),
  members: z.array(Member),
  nodes: z.array(Node).optional().describe("The team's other nodes, if the project has a relay"),
  approvals: z.array(Approval),
  attention: z.array(z.object({ text: z.string(), command: z.string(), needs_human: z.boolean() })),
});
export type Team = z.infer<typeof Team>;

export const Timeline = z.object({
  from: time,
  to: time,
  data: z.array(
    z.object({ handle: z.string(), spans: z.array(z.object({ state: z.string(), from: time, to: time })) }),
  ),
});

export const Worker = z.object({ name: z.string(), state: z.string(), status: z.string(), alive: z.boolean() });
export const WorkerResults = z.object({ name: z.string(), state: z.string(), log: z.string() });

export const Decision = z.object({
  id: z.string(),
  time,
  summary: z.string(),
  status: z.string(),
  participants: z.array(z.string()),
  rationale: z.string(),
  superseded_by: z.array(z.string()),
});

export const Story = z.object({
  id: z.string(),
  state: z.string(),
  running: z.boolean(),
  request: z.string(),
  workflow: z.string(),
  stage: z.string().nullable().describe("The stage that it is at"),
  stages: z.array(z.object({ id: z.string(), done: z.boolean(), attempts: z.int(), worker: z.string().nullable() })),
  reason: z.string().nullable(),
  branch: z.string().nullable(),
  elapsed_ms: z.number(),
});
export type Story = z.infer<typeof Story>;

export const Report = z.object({ report: z.string().describe("What happened, for a person to read") });

export const Info = z.object({
  version: z.string(),
  root: z.string(),
  chat: z.string().nullable().describe("The name of the project's chat"),
  user: z.string().describe("A handle for the person who runs the server"),
});

export const PageKey = z.object({ key: z.string(), expires: time });
