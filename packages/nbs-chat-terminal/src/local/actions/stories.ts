import { columns } from "@nbs/core";
import { listStories, storyReport, storyRow, storyStatus } from "nbs-pipeline";

export function stories(root: string, id: string | undefined): string[] {
  if (id !== undefined) return storyReport(storyStatus({ root, id }));
  const rows = listStories(root).map(storyRow);
  return rows.length > 0 ? columns([["Story", "Workflow", "Stage", "State"], ...rows]) : ["There are no stories yet."];
}
