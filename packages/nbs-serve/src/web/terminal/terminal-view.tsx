import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Team } from "../../api/replies.ts";
import { Empty, State } from "../shell/parts.tsx";
import { linkTo } from "../shell/route.ts";
import type { Api } from "../state/api.ts";
import type { Screen } from "./screen.ts";

/** What a phone's keyboard lacks. */
const KEYS = [
  { label: "Esc", name: "Escape", data: "\x1b" },
  { label: "Tab", name: "Tab", data: "\t" },
  { label: "↑", name: "Up", data: "\x1b[A" },
  { label: "↓", name: "Down", data: "\x1b[B" },
  { label: "Enter", name: "Enter", data: "\r" },
  { label: "Ctrl+C", name: "Ctrl+C", data: "\x03" },
];

function LiveTerminal({ api, handle }: { api: Api; handle: string }): VNode {
  const host = useRef<HTMLDivElement>(null);
  const exit = useRef<HTMLParagraphElement>(null);
  const screen = useRef<Screen>(null);
  const [status, onStatus] = useState("Connecting…");
  const [size, onSize] = useState("");
  useEffect(() => {
    let isWanted = true;
    const events = { onStatus, onSize, onLeave: (): void => exit.current?.focus() };
    import("./screen.ts").then(
      ({ Screen }) => {
        if (isWanted && host.current) screen.current = new Screen(host.current, api, handle, events);
      },
      () => onStatus("The terminal's code could not be loaded. Reload the page."),
    );
    return (): void => {
      isWanted = false;
      screen.current?.close();
    };
  }, [api, handle]);
  return (
    <>
      <div role="status">{status && <p class="notice">{status}</p>}</div>
      <div class="bezel">
        <div class="screen" ref={host} />
      </div>
      <div class="keys">
        {KEYS.map(({ label, name, data }) => (
          <button
            key={name}
            type="button"
            aria-label={`Press ${name}`}
            // The focus stays in the terminal, and with it a phone's keyboard.
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => screen.current?.type(data)}
          >
            {label}
          </button>
        ))}
      </div>
      <div class="under">
        <p id="way-out" class="wide-only" ref={exit} tabIndex={-1}>
          <kbd>Ctrl+]</kbd> or <kbd>F6</kbd> leaves the terminal
        </p>
        <label>
          <input type="checkbox" onChange={({ currentTarget }) => screen.current?.setReadable(currentTarget.checked)} />{" "}
          Screen reader
        </label>
        <span>{size}</span>
        <button type="button" title="Resizes the agent's terminal for everyone" onClick={() => screen.current?.fit()}>
          Fit to window
        </button>
      </div>
    </>
  );
}

export function TerminalView({ api, team, chosen }: { api: Api; team: Team; chosen: string | undefined }): VNode {
  // Keys must never go to another agent merely because the list has changed.
  const shown = useRef<string>(null);
  shown.current = chosen ?? shown.current ?? team.members.find(({ alive }) => alive)?.handle ?? null;
  const member = team.members.find(({ handle }) => handle === shown.current);
  // A restarted agent has a new session.
  const life = useRef({ isAlive: true, count: 0 });
  const isAlive = member?.alive ?? false;
  life.current = { isAlive, count: life.current.count + Number(isAlive && !life.current.isAlive) };
  return (
    <section class="terminal-view" aria-label="Terminal">
      <div class="choices">
        {team.members
          .filter((one) => one.alive || one === member)
          .map(({ handle, state }) => (
            <a key={handle} href={linkTo("terminal", handle)} aria-current={handle === member?.handle}>
              {handle} <State state={state} />
            </a>
          ))}
      </div>
      {member ? (
        <LiveTerminal key={`${member.handle} ${life.current.count}`} api={api} handle={member.handle} />
      ) : (
        <Empty title={shown.current ? `${shown.current} is not on the team` : "No agent is running"}>
          Start the team with <code>nbs-team start</code>, or one agent with <code>nbs-agent start NAME</code>.
        </Empty>
      )}
    </section>
  );
}
