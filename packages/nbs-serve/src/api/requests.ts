// What clients send. A field that the server does not know is refused, as it may be a misspelt one.
import * as z from "zod";

export const MAX_PAGE = 1000;

const count = z.string().regex(/^\d{1,15}$/, "expected a whole number");

export const PageQuery = z.strictObject({
  limit: count.optional().describe(`From 1 to ${MAX_PAGE}; the default is 100`),
  anchor_to_latest: z.enum(["true", "false"]).optional().describe("The newest page, which is also the default"),
  before_id: count.optional().describe("The page that ends just before this id"),
});

export const MessageQuery = PageQuery.extend({
  text: z.string().optional().describe("Only messages that hold this, in any letter case"),
  handle: z.string().optional().describe("Only messages from this sender"),
});

export const ReceiptQuery = z.strictObject({
  identity: z.string(),
  ids: z.string().regex(/^\d{1,15}(,\d{1,15}){0,199}$/, "expected up to 200 ids, with commas between"),
});

export const TimelineQuery = z.strictObject({ hours: count.optional().describe("How far back; the default is 12") });
export const DecisionQuery = z.strictObject({ text: z.string().optional(), limit: count.optional() });

export const SessionRequest = z.strictObject({
  cwd: z.string().describe("A folder inside the served root; a relative path counts from there"),
  runtime: z.string().optional(),
  role: z.string().optional(),
  prompt: z.string().optional(),
  mode: z.enum(["yolo", "ask"]).optional(),
  handle: z.string().optional().describe("Without one, the server makes one up"),
});

export const MessageRequest = z.strictObject({
  handle: z.string(),
  text: z.string(),
  key: z.string().optional().describe("A second message with this key adds nothing"),
});

export const AnswerRequest = z.strictObject({ answer: z.enum(["yes", "always", "no"]) });
export const RestartRequest = z.strictObject({ handle: z.string().optional() });

export const WorkerRequest = z.strictObject({
  slug: z.string(),
  task: z.string(),
  role: z.string().optional(),
  runtime: z.string().optional(),
  worktree: z.boolean().optional(),
  from: z.string().optional().describe("Who is told when it ends"),
});

export const StoryRequest = z.strictObject({ story: z.string(), request: z.string().optional() });
