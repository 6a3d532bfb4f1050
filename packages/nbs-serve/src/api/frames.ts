// The two WebSockets carry one JSON object to a text frame. A client passes over a `type` that it does not know.
// It shows its token as `Authorization: Bearer`, or, from a browser, as the subprotocols `nbs` and `bearer.<key>`.
import * as z from "zod";
import { Approval, HistoryEvent, Message, Session, Story, Team } from "./replies.ts";
import { AnswerRequest } from "./requests.ts";

export const SUBPROTOCOL = "nbs";
export const BEARER_SUBPROTOCOL = "bearer.";

/** Sent when all else is quiet, so that either end notices a dead line. */
export const HEARTBEAT_MS = 30_000;

const id = z.string().describe("Give the last one seen as `last_id` to go on from here");
const size = { columns: z.int().min(1).max(1000), rows: z.int().min(1).max(1000) };

function frame<T extends string, S extends z.ZodRawShape>(
  type: T,
  shape: S,
): z.ZodObject<{ type: z.ZodLiteral<T> } & S> {
  return z.object({ type: z.literal(type), ...shape });
}

/** From `/sessions/:id/ws?last_id=`. With `view=text` it sends `screen` in place of `reset`, `output` and `resize`. */
export const SessionFrame = z.discriminatedUnion("type", [
  frame("reset", {
    id,
    ...size,
    data: z.string().describe("Base64 of what draws the present screen on a blank terminal"),
  }),
  frame("output", { id, data: z.string().describe("Base64") }),
  frame("resize", { id, ...size }),
  frame("screen", { text: z.string() }),
  frame("event", { id, event: HistoryEvent }),
  frame("state", { session: Session }),
  frame("approvals", { approvals: z.array(Approval) }),
  frame("exit", { code: z.int().nullable(), signal: z.string().nullable() }),
  frame("error", { error: z.string() }),
  frame("heartbeat", {}),
]);
export type SessionFrame = z.infer<typeof SessionFrame>;

/** To a session's WebSocket. */
export const SessionCommand = z.discriminatedUnion("type", [
  frame("input", { data: z.string().describe("Keys, as text") }),
  frame("resize", size),
  frame("answer", { approval: z.string(), ...AnswerRequest.shape }),
]);
export type SessionCommand = z.infer<typeof SessionCommand>;

/**
 * From `/feed?chat=&identity=&after_id=`. Without `chat` it follows the project's chat; without `after_id`, only new
 * messages. `team` and `pipelines` come at once and on each change, and `team` also when a receipt comes.
 */
export const FeedFrame = z.discriminatedUnion("type", [
  frame("messages", {
    identity: z.string(),
    after_id: z.int().describe("With `identity`, where to go on from after this frame"),
    messages: z.array(Message),
  }),
  frame("team", { team: Team }),
  frame("pipelines", { stories: z.array(Story) }),
  frame("error", { error: z.string() }),
  frame("heartbeat", {}),
]);
export type FeedFrame = z.infer<typeof FeedFrame>;
