/** Joins words into a POSIX shell command in which each stays one word, whatever it holds. */
export function shellCommand(words: readonly string[]): string {
  const quote = (word: string, index: number): string => {
    // A first word with `=` would be taken for an assignment.
    const plain = index === 0 ? /^[\w@%+:,./-]+$/ : /^[\w@%+=:,./-]+$/;
    return plain.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  };
  return words.map(quote).join(" ");
}
