/** The keys that the screen itself takes, for `/help`. */
export const SCREEN_KEYS: readonly [key: string, what: string][] = [
  ["PgUp, PgDn", "Scroll the chat; so do Shift-arrows and the wheel"],
  ["Esc", "End a filter, or go to the newest message"],
  ["Ctrl-T", "Watch a member's screen; Enter attaches"],
  ["Ctrl-G", "Answer an approval: then an arrow, then Enter"],
  ["Ctrl-X", "Read all of the last folded message on screen"],
  ["F2", "Let the mouse select text, or scroll again"],
  ["Ctrl-Z", "Suspend"],
  ["Ctrl-L", "Draw the screen again"],
  ["Ctrl-D", "Leave, if the draft is empty"],
];
