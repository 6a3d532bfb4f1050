import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Project } from "../state/project.ts";
import { reasonOf } from "../text.ts";
import { Icon } from "./icons.tsx";
import { currentTheme, switchTheme } from "./theme.ts";

const STATUS = { connecting: "Connecting", live: "Live", offline: "Offline" };

export function Header({ project, onLogOut }: { project: Project; onLogOut: () => void }): VNode {
  const [theme, setTheme] = useState(currentTheme);
  const { team, status, api } = project;
  const togglePause = (): void => {
    api.call(team?.paused ? "POST /team/resume" : "POST /team/pause").catch((error) => project.report(reasonOf(error)));
  };
  const themeLabel = `Theme: ${theme}`;
  return (
    <header class="top">
      <img src="icon.svg" alt="NBS" width={28} height={28} />
      <h1>{team?.project ?? "NBS"}</h1>
      <span class={`connection ${status}`}>{STATUS[status]}</span>
      <div class="actions">
        {team && (
          <button type="button" title="While the team is paused, no message is delivered" onClick={togglePause}>
            <Icon name={team.paused ? "resume" : "pause"} />
            <span class="wide-label">{team.paused ? "Resume" : "Pause"}</span>
          </button>
        )}
        <button
          type="button"
          class="icon quiet"
          aria-label={themeLabel}
          title={themeLabel}
          onClick={() => setTheme(switchTheme())}
        >
          <Icon name={theme} />
        </button>
        <button type="button" class="icon quiet" aria-label="Log out" title="Log out" onClick={onLogOut}>
          <Icon name="leave" />
        </button>
      </div>
    </header>
  );
}
