// The companion holds what the chat's own format has no room for. See docs/formats/chat.md.
import { decodeText, isRecord, NewerFormatError, randomHex } from "@nbs/core";

/** An id, and the mark of the line that has it. */
export interface Slot {
  id: number;
  mark: number;
}

/** Slots by rising id, as two lists: those are read and written without a step for each. */
export interface Marked {
  ids: readonly number[];
  marks: readonly number[];
}

/** The size and modification time, in milliseconds, of the file that was recorded. */
export interface Seal {
  size: number;
  time: number;
}

/** An archive holds ids from `firstId` up to, but not including, `nextId`. */
export interface ArchiveRange {
  /** The `YYYYMMDD-HHMMSS` in its name. */
  stamp: string;
  firstId: number;
  nextId: number;
}

/** Its ids and marks are those of the messages in the file. */
export interface Companion extends Marked {
  identity: string;
  nextId: number;
  /** The handles that joined. */
  members: readonly string[];
  seal?: Seal;
  /** Messages whose lines were damaged or removed. A line that comes back gets its id back. */
  lost: readonly Slot[];
  archives: readonly ArchiveRange[];
  /** The stamps of archives that an earlier chat of this name left. */
  disowned: readonly string[];
  /** The last id read by each handle whose cursor is before the first message in the file. */
  behind: ReadonlyMap<string, number>;
}

const VERSION = 1;

export function newCompanion(disowned: readonly string[] = []): Companion {
  const identity = randomHex(32);
  return { identity, nextId: 0, members: [], ids: [], marks: [], lost: [], archives: [], disowned, behind: new Map() };
}

export function slotsOf({ ids, marks }: Marked): Slot[] {
  return ids.map((id, at): Slot => ({ id, mark: marks[at] ?? 0 }));
}

export function markedOf(slots: readonly Slot[]): Marked {
  return { ids: slots.map(({ id }) => id), marks: slots.map(({ mark }) => mark) };
}

function rangesOf(ids: readonly number[]): [first: number, next: number][] {
  const [first, last] = [ids[0], ids.at(-1)];
  if (first === undefined || last === undefined) return [];
  // The usual case needs no walk over the ids.
  if (last - first + 1 === ids.length) return [[first, last + 1]];
  const ranges: [number, number][] = [];
  for (const id of ids) {
    const range = ranges.at(-1);
    if (range?.[1] === id) range[1]++;
    else ranges.push([id, id + 1]);
  }
  return ranges;
}

/** `keys` is for an archive's index: the marks of the keys in it. */
export function formatCompanion(companion: Companion, keys?: readonly string[]): string {
  const fields = {
    schema_version: VERSION,
    identity: companion.identity,
    next_id: companion.nextId,
    members: companion.members,
    behind: Object.fromEntries(companion.behind),
    archives: companion.archives.map(({ stamp, firstId, nextId }) => [stamp, firstId, nextId]),
    disowned: companion.disowned,
    seal: companion.seal ? [companion.seal.size, companion.seal.time] : null,
    ranges: rangesOf(companion.ids),
    lost: companion.lost.map(({ id, mark }) => [id, mark]),
    marks: companion.marks,
    ...(keys && { keys: keys.join(" ") }),
  };
  const lines = Object.entries(fields).map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}

function check(isSound: boolean): asserts isSound {
  if (!isSound) throw new SyntaxError("Not a companion");
}

function list(value: unknown): unknown[] {
  check(Array.isArray(value));
  return value;
}

function integer(value: unknown): number {
  check(typeof value === "number" && Number.isSafeInteger(value));
  return value;
}

function text(value: unknown, form: RegExp = /./): string {
  check(typeof value === "string" && form.test(value));
  return value;
}

function parseMarked(ranges: unknown[], marks: unknown[], nextId: number): Marked {
  const ids: number[] = [];
  let id = 0;
  for (const [first, next] of ranges.map(list)) {
    const end = integer(next);
    check(integer(first) >= id && end <= nextId && end - integer(first) <= marks.length);
    for (id = integer(first); id < end; id++) ids.push(id);
  }
  check(ids.length === marks.length && marks.every(Number.isSafeInteger));
  return { ids, marks: marks as number[] };
}

function parseSeal([size, time]: unknown[]): Seal {
  return { size: integer(size), time: integer(time) };
}

function parseFields(fields: Record<string, unknown>): Companion {
  const nextId = integer(fields.next_id);
  check(isRecord(fields.behind));
  return {
    identity: text(fields.identity),
    nextId,
    members: list(fields.members).map((member) => text(member)),
    seal: fields.seal ? parseSeal(list(fields.seal)) : undefined,
    ...parseMarked(list(fields.ranges), list(fields.marks), nextId),
    lost: list(fields.lost)
      .map(list)
      .map(([id, mark]) => ({ id: integer(id), mark: integer(mark) })),
    archives: list(fields.archives)
      .map(list)
      .map(([stamp, first, next]) => ({
        stamp: text(stamp, /^\d{8}-\d{6}$/),
        firstId: integer(first),
        nextId: integer(next),
      })),
    disowned: list(fields.disowned).map((stamp) => text(stamp)),
    behind: new Map(Object.entries(fields.behind).map(([handle, id]) => [handle, integer(id)])),
  };
}

/** Gives `undefined` for a damaged companion, and refuses a newer one. */
export function parseCompanion(bytes: Buffer, path: string): Companion | undefined {
  try {
    const fields: unknown = JSON.parse(decodeText(bytes).text);
    check(isRecord(fields));
    const version = integer(fields.schema_version);
    if (version <= VERSION) return parseFields(fields);
    throw new NewerFormatError(
      `${path} has schema_version ${version}, and this NBS knows up to ${VERSION}. Update NBS.`,
    );
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
