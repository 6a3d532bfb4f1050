import { abortAndReport, listStories, runAndReport, storyReport, storyStatus } from "nbs-pipeline";
import { withRoom } from "../room.ts";
import { storyView } from "../views.ts";
import { type Handlers, report, type Under } from "./handler.ts";

export const pipelineRoutes: Handlers<Under<"/pipelines">> = {
  "GET /pipelines": ({ root }) => ({ data: listStories(root).map(storyView) }),
  "GET /pipelines/:id"({ root }, { param: id }) {
    const story = storyStatus({ root, id });
    return { ...storyView(story), report: storyReport(story).join("\n") };
  },
  "POST /pipelines": (context, { body: { story: id, request } }) =>
    report(() => withRoom(context, () => runAndReport({ root: context.root, id }, request))),
  "POST /pipelines/:id/abort": ({ root }, { param: id }) => report(() => abortAndReport({ root, id })),
};
