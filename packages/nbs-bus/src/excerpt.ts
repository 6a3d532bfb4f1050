/** The start of a user's text, on one line, for a message. */
export function excerpt(text: string): string {
  return (text.length > 60 ? `${text.slice(0, 60)}...` : text).replaceAll("\n", "\\n");
}
