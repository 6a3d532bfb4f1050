import type { ComponentChildren, VNode } from "preact";

const SIGNS: ReadonlyMap<string, readonly [sign: string, tone: string]> = new Map([
  ["working", ["●", "good"]],
  ["running", ["●", "good"]],
  ["queued", ["◌", "muted"]],
  ["starting", ["◌", "muted"]],
  ["idle", ["○", "muted"]],
  ["ready", ["○", "muted"]],
  ["blocked", ["▲", "warning"]],
  ["escalated", ["▲", "warning"]],
  ["interrupted", ["▲", "warning"]],
  ["completed", ["✓", "good"]],
  ["complete", ["✓", "good"]],
  ["failed", ["✗", "bad"]],
  ["aborted", ["✗", "bad"]],
  ["dead", ["✗", "bad"]],
  ["died", ["✗", "bad"]],
]);

/** A state as a sign and a word, so that colour is never the only cue. */
export function State({ state }: { state: string }): VNode {
  const [sign, tone] = SIGNS.get(state) ?? ["■", "muted"];
  return (
    <span class={`state ${tone}`}>
      <span aria-hidden="true">{sign}</span> {state}
    </span>
  );
}

export function Empty({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

export function Problem({ text }: { text: string | undefined }): VNode | null {
  if (text === undefined) return null;
  return (
    <p class="notice bad" role="alert">
      {text}
    </p>
  );
}
