import type { VNode } from "preact";
import type { Team } from "../../api/replies.ts";
import { State } from "../shell/parts.tsx";
import { linkTo } from "../shell/route.ts";
import { handleClass, moment } from "../text.ts";

type Member = Team["members"][number];
type Node = NonNullable<Team["nodes"]>[number];

function MemberFacts({ member }: { member: Member }): VNode {
  const { handle, state, since, runtime, role, queued, reason } = member;
  const details = [role !== handle && role, runtime, since && `since ${moment(since)}`].filter(Boolean);
  return (
    <>
      <span class={handleClass(handle)}>{handle}</span>
      <State state={state} />
      <small class="muted">{details.join(" · ")}</small>
      {queued > 0 && <small class="warning">{queued} queued</small>}
      {reason && <small class="warning">{reason}</small>}
    </>
  );
}

function MemberRow({ member }: { member: Member }): VNode {
  const { handle, kind, alive, state } = member;
  const hasResults = kind === "worker" && (!alive || ["completed", "failed", "escalated"].includes(state));
  return (
    <li>
      <a class="member" href={linkTo(hasResults ? "workers" : "terminal", handle)}>
        <MemberFacts member={member} />
      </a>
    </li>
  );
}

const asLastKnown = (member: Member): Member => ({
  ...member,
  state: `was ${member.state}`,
  since: null,
  queued: 0,
  reason: null,
});

/** Their terminals are on that node, so they link to nothing. */
function NodeMembers({ node: { name, state, last_seen, members, omitted } }: { node: Node }): VNode {
  const isReachable = state === "reachable";
  const remarks = [
    members.length === 0 && "No agents",
    omitted > 0 && `${omitted} more not shown`,
    last_seen && `Last seen ${moment(last_seen)}`,
  ].filter(Boolean);
  return (
    <>
      <h2>
        Node <span class="node-name">{name}</span> {!isReachable && <span class="warning">{state}</span>}
      </h2>
      <ul>
        {members.map((member) => (
          <li key={member.handle} class="member">
            <MemberFacts member={isReachable ? member : asLastKnown(member)} />
          </li>
        ))}
        {remarks.length > 0 && (
          <li class="member">
            <small class="muted">{remarks.join(" · ")}</small>
          </li>
        )}
      </ul>
    </>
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

export function TeamPane({ team: { members, nodes = [], attention, approvals } }: { team: Team }): VNode {
  // Requests have cards of their own.
  const advice = attention.filter(({ command }) => !approvals.some(({ id }) => command.endsWith(` ${id}`)));
  return (
    <>
      <Members title="Agents" members={members.filter(({ kind }) => kind === "agent")} />
      <Members title="Workers" members={members.filter(({ kind }) => kind === "worker")} />
      {nodes.map((node) => (
        <NodeMembers key={node.name} node={node} />
      ))}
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
