/** Edits from one word to the other; swapping two neighbours is one edit. */
export function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let above: number[] = Array.from({ length: to.length + 1 }, (_, column) => column);
  const at = (cells: number[], column: number): number => cells[column] ?? Number.POSITIVE_INFINITY;
  for (let row = 1; row <= from.length; row++) {
    const cells: number[] = [row];
    for (let column = 1; column <= to.length; column++) {
      const replace = at(above, column - 1) + (from[row - 1] === to[column - 1] ? 0 : 1);
      const swapped = row > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = swapped ? at(older, column - 2) + 1 : replace;
      cells.push(Math.min(replace, swap, at(above, column) + 1, at(cells, column - 1) + 1));
    }
    [older, above] = [above, cells];
  }
  return at(above, to.length);
}

/** The candidate that `word` was probably meant to be, if one is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 256) return undefined;
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const shortened = word.length >= 3 && candidate.startsWith(word);
    const distance = shortened ? 1 : editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance && distance < candidate.length) [best, bestDistance] = [candidate, distance];
  }
  return best;
}
