import type { VNode } from "preact";
import type { Project } from "../state/project.ts";

export function Banners({ project }: { project: Project }): VNode {
  const { status, problem, team } = project;
  return (
    <div class="banners" role="status">
      {status === "offline" && (
        <p class="banner bad">
          <span>
            <strong>Offline.</strong> {problem} Trying again; your draft is kept.
          </span>
          <button type="button" onClick={() => project.line.connect()}>
            Try now
          </button>
        </p>
      )}
      {status !== "offline" && problem && (
        <p class="banner bad">
          <span>{problem}</span>
          <button type="button" onClick={() => project.report(undefined)}>
            Dismiss
          </button>
        </p>
      )}
      {team?.paused && (
        <p class="banner warning">
          <span>
            <strong>The team is paused.</strong> Messages wait until you resume.
          </span>
        </p>
      )}
    </div>
  );
}
