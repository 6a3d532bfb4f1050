// Lines carry no id, so each is known by its mark. Whatever was done to the file by other hands:
//
//   - a line with a known mark keeps its id;
//   - a message that stands in the place of a missing one was edited, and takes over its id;
//   - any other message is new, and gets the next id;
//   - the rest is damage, and the ids that no line took are lost.
//
// Where the file could be read in two ways, a line gets the later id: a reader may then see a
// message twice, but never passes one unseen.
import { type Companion, type Marked, type Slot, slotsOf } from "../format/companion.ts";
import { decodeLine, joinedMark, type Line } from "../format/lines.ts";

/** For each line, the index of the slot with its mark. */
type Matches = (number | undefined)[];

function matchMarks(lines: readonly Line[], slots: readonly Slot[]): Matches {
  const free = new Map<number, number[]>();
  slots.forEach(({ mark }, index): void => {
    if (!free.get(mark)?.push(index)) free.set(mark, [index]);
  });
  let last = -1;
  let expected = -1;
  return lines.map(({ mark }): number | undefined => {
    expected++;
    const candidates = free.get(mark) ?? [];
    const match = candidates.includes(expected) ? expected : (candidates.find((one) => one > last) ?? candidates[0]);
    if (match === undefined) return undefined;
    candidates.splice(candidates.indexOf(match), 1);
    last = expected = match;
    return match;
  });
}

/** Of identical lines in a row, takes the first to be the one that was removed. */
function preferLaterTwins(matches: Matches, slots: readonly Slot[]): void {
  const taken = new Set(matches);
  for (let line = matches.length - 1; line >= 0; line--) {
    let match = matches[line];
    const isBeforeUnknown = line + 1 < matches.length && matches[line + 1] === undefined;
    if (match === undefined || isBeforeUnknown) continue;
    taken.delete(match);
    while (!taken.has(match + 1) && slots[match + 1]?.mark === slots[match]?.mark) match++;
    taken.add(match);
    matches[line] = match;
  }
}

/** The unknown lines that hold messages. The pieces of a split line may decode, but do not count. */
function messagesAmong(run: readonly Line[], missingMarks: ReadonlySet<number>): Line[] {
  const groups: { line: Line; isMessage: boolean }[][] = [];
  for (const line of run) {
    const content = decodeLine(line);
    // Only the first piece of a split line can have a time.
    if (content?.time !== undefined || groups.length === 0) groups.push([]);
    groups.at(-1)?.push({ line, isMessage: content !== undefined });
  }
  return groups
    .filter((group) => group.length === 1 || !missingMarks.has(joinedMark(group.map(({ line }) => line))))
    .flatMap((group) => group.filter(({ isMessage }) => isMessage).map(({ line }) => line));
}

/**
 * Sets the id of every line. `slots` rise by id. With no `nextId` the file is closed, like an archive,
 * and no new ids are given.
 */
export function assignIds(
  lines: readonly Line[],
  slots: readonly Slot[],
  nextId?: number,
): { lost: Slot[]; added: number } {
  const matches = matchMarks(lines, slots);
  preferLaterTwins(matches, slots);
  const missing = new Set(slots);
  lines.forEach((line, index): void => {
    const slot = slots[matches[index] ?? -1];
    line.id = slot?.id;
    if (slot) missing.delete(slot);
  });
  const missingMarks = new Set([...missing].map(({ mark }) => mark));
  let added = 0;
  for (let start = 0; start < lines.length; start++) {
    if (matches[start] !== undefined) continue;
    let end = start;
    while (end < lines.length && matches[end] === undefined) end++;
    const run = lines.slice(start, end);
    const messages = messagesAmong(run, missingMarks);
    // At the end of an open file, an edit looks just like a removal and a new message.
    const gapEnd = matches[end] ?? (nextId === undefined ? slots.length : 0);
    const gap = slots.slice((matches[start - 1] ?? -1) + 1, gapEnd).filter((slot) => missing.has(slot));
    messages.forEach((line, index): void => {
      const slot =
        gap[gap.length === run.length ? run.indexOf(line) : Math.max(0, gap.length - messages.length) + index];
      if (slot) missing.delete(slot);
      line.id = slot?.id ?? (nextId === undefined ? undefined : nextId + added++);
    });
    start = end;
  }
  return { lost: [...missing], added };
}

/** The usual case, made quick: the lines are just those recorded. Sets their ids if so. */
export function assignRecordedIds(lines: readonly Line[], { ids, marks }: Marked): boolean {
  return (
    lines.length === ids.length &&
    lines.every((line, index): boolean => {
      line.id = ids[index];
      return line.mark === marks[index];
    })
  );
}

export function allSlots(companion: Companion): Slot[] {
  return [...slotsOf(companion), ...companion.lost].sort((a, b) => a.id - b.id);
}
