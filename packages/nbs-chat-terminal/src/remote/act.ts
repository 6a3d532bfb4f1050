import { stateInWords } from "nbs-pipeline";
import type { CallInput, Reply, RouteName } from "nbs-serve";
import { bare, decisionsReport, MOST_DECISIONS, resultsReport, storiesReport } from "../reports.ts";
import type { Action } from "../source.ts";
import type { Access } from "./access.ts";

/** A restart starts each agent in turn. */
const ACTION_MS = 600_000;

type Reporting = { [R in RouteName]: Reply<R> extends { report: string } ? R : never }[RouteName];

function rowOf(story: Reply<"GET /pipelines/:id">): string[] {
  return [story.id, story.workflow, story.stage ?? "-", stateInWords(story)];
}

async function perform(access: Access, handle: string, action: Action): Promise<string[]> {
  const report = async <R extends Reporting>(route: R, input?: CallInput<R>): Promise<string[]> => {
    const reply = await access.ask(route, { ...input, timeoutMs: ACTION_MS } as CallInput<R>);
    return [(reply as Reply<Reporting>).report];
  };
  switch (action.kind) {
    case "spawn": {
      const { slug, task, role, runtime, worktree } = action;
      return report("POST /workers", { body: { slug, task, role, runtime, worktree, from: handle } });
    }
    case "dismiss":
      return report("DELETE /workers/:name", { param: bare(action.name) });
    case "results": {
      const name = bare(action.name);
      return resultsReport(name, await access.ask("GET /workers/:name/results", { param: name }));
    }
    case "pause":
      return report("POST /team/pause");
    case "resume":
      return report("POST /team/resume");
    case "restart":
      return report("POST /team/restart", { body: { handle: action.handle } });
    case "decisions": {
      const query = { text: action.query, limit: String(MOST_DECISIONS + 1) };
      const { data } = await access.ask("GET /decisions", { query });
      const found = data.map((one) => ({ ...one, time: new Date(one.time), supersededBy: one.superseded_by }));
      return decisionsReport(found, action.query);
    }
    case "stories": {
      if (action.story === undefined) return storiesReport((await access.ask("GET /pipelines")).data.map(rowOf));
      const story = await access.ask("GET /pipelines/:id", { param: action.story });
      return story.report === undefined ? storiesReport([rowOf(story)]) : [story.report];
    }
    case "run-story":
      return report("POST /pipelines", { body: { story: action.story, request: action.request } });
    case "abort-story":
      return report("POST /pipelines/:id/abort", { param: action.story });
    case "doctor":
      return report("GET /doctor");
  }
}

export async function act(access: Access, handle: string, action: Action): Promise<string> {
  return (await perform(access, handle, action)).join("\n").trimEnd();
}
