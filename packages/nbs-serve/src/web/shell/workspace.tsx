import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { ChatView } from "../chat/chat-view.tsx";
import { Api } from "../state/api.ts";
import type { Login } from "../state/login.ts";
import { useChanges } from "../state/observable.ts";
import { Project } from "../state/project.ts";
import { Approvals } from "../team/approvals.tsx";
import { TeamPane } from "../team/team-pane.tsx";
import { TerminalView } from "../terminal/terminal-view.tsx";
import { PipelinesView } from "../views/pipelines.tsx";
import { TimelineView } from "../views/timeline.tsx";
import { WorkersView } from "../views/workers.tsx";
import { Banners } from "./banners.tsx";
import { Header } from "./header.tsx";
import { Icon } from "./icons.tsx";
import { linkTo, useRoute, VIEW_NAMES, VIEWS } from "./route.ts";

export function Workspace({ pageKey, login }: { pageKey: string; login: Login }): VNode {
  const project = useMemo(() => new Project(new Api(pageKey, () => login.refused(pageKey))), [pageKey]);
  useChanges(project);
  useLayoutEffect(() => {
    void project.line.connect();
    return (): void => project.line.close();
  }, [project]);
  const { view, of } = useRoute();
  const main = useRef<HTMLElement>(null);

  const { team, status } = project;
  const needs = team?.attention.filter(({ needs_human }) => needs_human) ?? [];
  const alarm = status === "offline" ? "Offline" : needs.length > 0 && `(${needs.length}) Needs you`;
  const title = [alarm, team?.project, "NBS"].filter(Boolean).join(" · ");
  useLayoutEffect(() => {
    document.title = title;
  }, [title]);
  const skip = (): void => (view === "chat" ? document.getElementById("message") : main.current)?.focus();

  return (
    <div class="workspace" data-view={view}>
      <button type="button" class="skip primary" onClick={skip}>
        {view === "chat" ? "Skip to the message box" : "Skip to the content"}
      </button>
      <Header project={project} onLogOut={() => login.logOut()} />
      <nav aria-label="Views">
        {VIEW_NAMES.map((name) => (
          <a key={name} class={`to-${name}`} href={linkTo(name)} aria-current={name === view ? "page" : undefined}>
            <Icon name={name} />
            {VIEWS[name]}
            {name === "team" && needs.length > 0 && <span class="count">{needs.length}</span>}
          </a>
        ))}
      </nav>
      <div class="pressing">
        <Banners project={project} />
        <Approvals project={project} />
        <p class="unseen" aria-live="polite">
          {needs.map(({ text }) => `${text}. `)}
        </p>
      </div>
      <main ref={main} tabIndex={-1}>
        <ChatView project={project} isShown={view === "chat"} />
        {view === "terminal" && team && <TerminalView api={project.api} team={team} chosen={of} />}
        {view === "workers" && <WorkersView project={project} chosen={of} />}
        {view === "pipelines" && <PipelinesView stories={project.stories} />}
        {view === "timeline" && <TimelineView project={project} />}
      </main>
      <aside aria-label="Team">{team && <TeamPane team={team} />}</aside>
    </div>
  );
}
