const KEYWORD =
  /^(case|coproc|do|done|elif|else|end|esac|fi|for|foreach|function|if|in|repeat|select|then|time|until|while)$/;

/** Joins words into a POSIX shell command in which each stays one word, whatever it holds. */
export function shellCommand(words: readonly string[]): string {
  const quote = (word: string, index: number): string => {
    // A bare first word could be an assignment or a keyword, and zsh expands any word that starts with `=`.
    const isPlain =
      index === 0 ? /^[\w@+:,./-]+$/.test(word) && !KEYWORD.test(word) : /^(?!=)[\w@%+=:,./-]+$/.test(word);
    return isPlain ? word : `'${word.replaceAll("'", "'\\''")}'`;
  };
  return words.map(quote).join(" ");
}
