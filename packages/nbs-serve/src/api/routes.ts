// The one list of HTTP routes. The server's checks, the OpenAPI document and the client's types all come from it.
import * as z from "zod";
import * as replies from "./replies.ts";
import * as requests from "./requests.ts";

export interface Route {
  summary: string;
  query?: z.ZodObject;
  body?: z.ZodObject;
  reply: z.ZodType;
}

const { listOf, Report } = replies;

export const ROUTES = {
  "GET /info": { summary: "The server and its project", reply: replies.Info },
  "POST /login": { summary: "Trade the ticket of a link, or the token, for a page's key", reply: replies.PageKey },
  "POST /sessions": { summary: "Start an agent", body: requests.SessionRequest, reply: replies.NewSession },
  "GET /sessions": { summary: "The agents, workers too", reply: listOf(replies.Session) },
  "GET /sessions/:id": { summary: "One agent", reply: replies.Session },
  "DELETE /sessions/:id": { summary: "Stop an agent", reply: replies.Session },
  "GET /sessions/:id/events": { summary: "A page of its history", query: requests.PageQuery, reply: replies.EventPage },
  "GET /chats": { summary: "The project's chats", reply: listOf(z.object({ name: z.string() })) },
  "GET /chats/:name/messages": {
    summary: "A page of a chat",
    query: requests.MessageQuery,
    reply: replies.MessagePage,
  },
  "POST /chats/:name/messages": { summary: "Send a message", body: requests.MessageRequest, reply: replies.Sent },
  "GET /chats/:name/receipts": {
    summary: "Which agents have been given some messages",
    query: requests.ReceiptQuery,
    reply: listOf(replies.Receipt),
  },
  "GET /team": { summary: "The team's status", reply: replies.Team },
  "GET /team/timeline": { summary: "Who was in which state", query: requests.TimelineQuery, reply: replies.Timeline },
  "POST /team/pause": { summary: "Hold all delivery", reply: Report },
  "POST /team/resume": { summary: "End a pause", reply: Report },
  "POST /team/restart": { summary: "Restart the team, or one agent", body: requests.RestartRequest, reply: Report },
  "GET /workers": { summary: "The workers", reply: listOf(replies.Worker) },
  "POST /workers": {
    summary: "Spawn a worker",
    body: requests.WorkerRequest,
    reply: Report.extend({ name: z.string() }),
  },
  "GET /workers/:name/results": { summary: "A worker's results", reply: replies.WorkerResults },
  "DELETE /workers/:name": { summary: "Dismiss a worker; unmerged work stays", reply: Report },
  "GET /approvals": { summary: "The requests that wait for a human", reply: listOf(replies.Approval) },
  "POST /approvals/:id": { summary: "Answer a request", body: requests.AnswerRequest, reply: replies.Approval },
  "GET /decisions": { summary: "The newest decisions", query: requests.DecisionQuery, reply: listOf(replies.Decision) },
  "GET /pipelines": { summary: "The stories", reply: listOf(replies.Story) },
  "GET /pipelines/:id": { summary: "One story", reply: replies.Story.extend(Report.partial().shape) },
  "POST /pipelines": { summary: "Start a story, or go on with it", body: requests.StoryRequest, reply: Report },
  "POST /pipelines/:id/abort": { summary: "Abort a story", reply: Report },
  "GET /doctor": { summary: "What nbs-doctor finds", reply: Report },
} satisfies Record<string, Route>;

type Routes = typeof ROUTES;
export type RouteName = keyof Routes;
export type Reply<R extends RouteName> = z.infer<Routes[R]["reply"]>;

type Part<R extends RouteName, K extends "query" | "body"> =
  Routes[R] extends Record<K, z.ZodType> ? z.infer<Routes[R][K]> : undefined;

/** What a request to a route holds. `param` stands for the one `:id` or `:name` of its path. */
export interface RouteInput<R extends RouteName> {
  param: R extends `${string}:${string}` ? string : undefined;
  query: Part<R, "query">;
  body: Part<R, "body">;
}
