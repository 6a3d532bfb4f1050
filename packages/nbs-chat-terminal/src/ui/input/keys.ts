/** `name` is as node:readline has it, such as `return`, `up`, `pageup`, `escape` or `a`. */
export type KeyEvent =
  | { kind: "key"; name: string; ctrl: boolean; meta: boolean; shift: boolean; text: string }
  | { kind: "paste"; text: string }
  | { kind: "wheel"; direction: "up" | "down" };
