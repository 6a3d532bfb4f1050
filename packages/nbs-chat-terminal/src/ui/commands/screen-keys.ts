/** The keys that the screen itself takes, for `/help`. */
export const SCREEN_KEYS: readonly [key: string, what: string][] = [
  ["PgUp, PgDn", "Scroll the chat"],
  ["Ctrl-T", "Choose a member of the team"],
  ["Ctrl-G", "Answer an approval"],
  ["Ctrl-L", "Draw the screen again"],
  ["Ctrl-D", "Leave, if the draft is empty"],
];
