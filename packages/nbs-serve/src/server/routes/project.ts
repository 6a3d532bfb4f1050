import { packageFile, pathExists, VERSION } from "@nbs/core";
import { listApprovals, projectChat, senderHandle, userEnvironment } from "nbs-agent";
import { decisionLogPath, newestDecisions } from "nbs-scribe";
import { issueKey } from "../credentials.ts";
import { HttpError } from "../errors.ts";
import { authenticate } from "../gate.ts";
import { answer } from "../views.ts";
import type { Handlers, Under } from "./handler.ts";
import { readLimit } from "./paging.ts";

const DOCTOR_MS = 180_000;

async function doctorReport(root: string): Promise<string> {
  const { execa } = await import("execa");
  const command = [packageFile("nbs-install", "dist/nbs-doctor.js"), `--root=${root}`];
  const { stdout, stderr, timedOut } = await execa(process.execPath, command, {
    cwd: root,
    env: userEnvironment(),
    extendEnv: false,
    stdin: "ignore",
    timeout: DOCTOR_MS,
    // It exits 1 when it finds a fault, and that is a report too.
    reject: false,
  });
  if (stdout && !timedOut) return stdout;
  throw new HttpError(500, stderr || "nbs-doctor did not finish. Run it on the server's machine.");
}

export const projectRoutes: Handlers<Under<"/info" | "/login" | "/approvals" | "/decisions" | "/doctor">> = {
  "GET /info": ({ root }) => ({ version: VERSION, root, chat: projectChat(root) ?? null, user: senderHandle() }),
  "POST /login": (context, _, request) => issueKey(context.token, authenticate(context, request)),
  "GET /approvals": ({ root }) => ({ data: listApprovals(root) }),
  "POST /approvals/:id": (context, { param, body }) => answer(context, param, body.answer),
  "GET /decisions"({ root }, { query }) {
    const [limit, chat] = [readLimit(query.limit), projectChat(root)];
    const log = chat && decisionLogPath(root, chat);
    const found = log && pathExists(log) ? newestDecisions(log, limit, query.text) : [];
    return { data: found.map((one) => ({ ...one, time: one.time.toISOString(), superseded_by: one.supersededBy })) };
  },
  "GET /doctor": async ({ root }) => ({ report: await doctorReport(root) }),
};
