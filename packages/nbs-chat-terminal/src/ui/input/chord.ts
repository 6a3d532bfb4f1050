import type { KeyEvent } from "./keys.ts";

/** A key with its modifiers, such as `ctrl-a`, `alt-left` or `shift-tab`. Anything else is named by its kind. */
export function chordOf(event: KeyEvent): string {
  if (event.kind !== "key") return event.kind === "wheel" ? `wheel-${event.direction}` : "paste";
  const shifted = event.shift && event.text === "";
  return `${event.ctrl ? "ctrl-" : ""}${event.meta ? "alt-" : ""}${shifted ? "shift-" : ""}${event.name}`;
}
