import type { VNode } from "preact";
import type { Team } from "../../api/replies.ts";
import { State } from "../shell/parts.tsx";
import { linkTo } from "../shell/route.ts";
import { handleClass, moment } from "../text.ts";

type Member = Team["members"][number];

function MemberRow({ member }: { member: Member }): VNode {
  const { handle, kind, alive, state, since, runtime, role, queued, reason } = member;
  const hasResults = kind === "worker" && (!alive || ["completed", "failed", "escalated"].includes(state));
  const details = [role !== handle && role, runtime, since && `since ${moment(since)}`].filter(Boolean);
  return (
    <li>
      <a class="member" href={linkTo(hasResults ? "workers" : "terminal", handle)}>
        <span class={handleClass(handle)}>{handle}</span>
        <State state={state} />
        <small class="muted">{details.join(" · ")}</small>
        {queued > 0 && <small class="warning">{queued} queued</small>}
        {reason && <small class="warning">{reason}</small>}
      </a>
    </li>
  );
}

function Members({ title, members }: { title: string; members: Member[] }): VNode | null {
  if (members.length === 0) return null;
  return (
    <>
      <h2>{title}</h2>
      <ul>
        {members.map((member) => (
          <MemberRow key={member.handle} member={member} />
        ))}
      </ul>
    </>
  );
}

export function TeamPane({ team: { members, attention, approvals } }: { team: Team }): VNode {
  // Requests have cards of their own.
  const advice = attention.filter(({ command }) => !approvals.some(({ id }) => command.endsWith(` ${id}`)));
  return (
    <>
      <Members title="Agents" members={members.filter(({ kind }) => kind === "agent")} />
      <Members title="Workers" members={members.filter(({ kind }) => kind === "worker")} />
      {advice.length > 0 && <h2>Attention</h2>}
      <ul>
        {advice.map(({ text, command, needs_human }) => (
          <li key={text} class={needs_human ? "advice needed" : "advice"}>
            <p>
              {needs_human && <strong class="warning">Needs you: </strong>}
              {text}
            </p>
            <code>{command}</code>
          </li>
        ))}
      </ul>
    </>
  );
}
