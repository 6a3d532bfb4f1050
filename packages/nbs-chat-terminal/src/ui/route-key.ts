// Who gets a key: a request, a command's panel, a live screen, the reader, or else the chat and its draft.
import { clockOf } from "./chat/dates.ts";
import { chordOf } from "./input/chord.ts";
import { editKey } from "./input/editor.ts";
import type { KeyEvent } from "./input/keys.ts";
import { reasonOf } from "./line.ts";
import { Reader } from "./reader.ts";
import type { Session } from "./session.ts";
import { submit } from "./submit.ts";
import { remoteMembers } from "./team/nodes.ts";
import { inOrder } from "./team/pane.ts";
import { fit } from "./text.ts";

const WHEEL_ROWS = 3;
const PAN_COLUMNS = 20;
/** An Enter this soon after the one that answered is a bounce, and must not send the draft. */
const BOUNCE_MS = 600;
const OUTCOMES = { yes: "Allowed once", always: "Always allowed", no: "Refused" };

function scrollOf(chord: string, page: number): number | undefined {
  const steps: Record<string, number> = { page, "shift-": 1, "wheel-": WHEEL_ROWS };
  const [, kind = "", direction] = /^(page|shift-|wheel-)(up|down)$/.exec(chord) ?? [];
  return direction === undefined ? undefined : (steps[kind] ?? 0) * (direction === "up" ? -1 : 1);
}

const isBack = (chord: string): boolean => chord === "escape" || chord === "ctrl-c";

function guardEnter(session: Session): void {
  session.bounce = setTimeout((): void => {
    session.bounce = undefined;
  }, BOUNCE_MS);
}

function answer(session: Session): void {
  const { approvals, notices, source } = session;
  const given = approvals.confirm();
  if (!approvals.focus) guardEnter(session);
  if (!given) return;
  const { request } = given;
  notices.clear();
  source.answer(request.id, given.answer).then(
    () => notices.add("good", `${OUTCOMES[given.answer]} for ${request.handle}: ${fit(request.subject, 60)}`),
    (error: unknown): void => {
      approvals.reopen(request);
      notices.add("bad", `Not answered: ${reasonOf(error)}`);
    },
  );
}

/** Each of these says whether it took the key. One that does not has closed, and the key goes to the draft. */
function inRequest(session: Session, chord: string): boolean {
  const { approvals } = session;
  const rows = scrollOf(chord, 3) ?? scrollOf(`shift-${chord}`, 1);
  if (rows !== undefined) approvals.scroll(rows);
  else if (chord === "left" || chord === "right") approvals.move(chord === "left" ? -1 : 1);
  else if (chord === "return") answer(session);
  else {
    approvals.focus = undefined;
    return isBack(chord);
  }
  return true;
}

function inLiveScreen(session: Session, chord: string, handle: string): boolean {
  const rows = scrollOf(chord, session.pageRows);
  const step = ["down", "right", "tab"].includes(chord) ? 1 : ["up", "left", "shift-tab"].includes(chord) ? -1 : 0;
  const members = inOrder(session.team);
  if (rows !== undefined) session.live?.scroll(rows);
  else if (step !== 0)
    session.watch(members.at((members.findIndex((one) => one.handle === handle) + step) % members.length)?.handle);
  else if (chord === "shift-left" || chord === "shift-right")
    session.live?.pan(chord === "shift-left" ? -PAN_COLUMNS : PAN_COLUMNS);
  else if (chord === "return") session.attach(handle);
  else {
    session.watch(undefined);
    return isBack(chord) || chord === "ctrl-t";
  }
  return true;
}

function inReader(session: Session, chord: string, reader: Reader): boolean {
  const ends = chord === "home" ? Number.NEGATIVE_INFINITY : chord === "end" ? Number.POSITIVE_INFINITY : undefined;
  const rows = ends ?? scrollOf(chord, Math.max(1, session.pageRows - 1)) ?? scrollOf(`shift-${chord}`, 1);
  if (rows === undefined) session.reader = undefined;
  else reader.scroll(rows);
  return rows !== undefined || isBack(chord) || chord === "ctrl-x" || chord === "return";
}

function inChat(session: Session, chord: string, event: KeyEvent): void {
  const { chat, notices, team } = session;
  const rows = scrollOf(chord, session.pageRows);
  if (rows !== undefined) chat.view?.scroll(rows);
  else if (chord === "ctrl-d" && session.editor.text === "") session.leave();
  else if (chord === "ctrl-t") {
    const members = inOrder(team);
    const why =
      remoteMembers(team).length > 0
        ? "The screens of other nodes' members are on those nodes."
        : "The team has no members yet.";
    if (members.length === 0) notices.add("muted", why);
    session.watch((members.find(({ state }) => state === "blocked") ?? members[0])?.handle);
  } else if (chord === "ctrl-x") {
    const message = chat.view?.rows.findLast(({ isFolded }) => isFolded)?.message;
    session.reader = message && new Reader(`${message.handle} ${clockOf(message.time)}`, message.text);
  } else {
    if (chord === "escape") {
      notices.clear();
      if (chat.filter) chat.setFilter(undefined);
      else chat.showNewest();
    }
    if (chord === "ctrl-c" && session.editor.text === "")
      notices.add("muted", "Ctrl-D or /exit leaves. The team goes on.");
    if (chord === "ctrl-d" && session.editor.caret === session.editor.text.length)
      notices.add("muted", "To leave, clear the draft with Ctrl-C, then press Ctrl-D.");
    const { editor, submitted } = editKey(session.editor, event, team);
    session.editor = editor;
    if (submitted !== undefined) void submit(session, submitted);
    if (session.editor.text === "") session.outbox.inputCleared();
    if (chord === "ctrl-c") session.restoreUnsent();
  }
}

export function routeKey(session: Session, event: KeyEvent): void {
  const { host, approvals, panel, live, reader, bounce } = session;
  const chord = chordOf(event);
  clearTimeout(bounce);
  session.bounce = undefined;
  if (chord === "return" && bounce) guardEnter(session);
  else if (chord === "ctrl-l") host.repaint();
  else if (chord === "ctrl-z") host.suspend();
  else if (chord === "ctrl-g") approvals.enter();
  else if (chord === "f2") {
    session.notices.clear();
    session.notices.add(
      "muted",
      host.toggleMouse() ? "The wheel scrolls the chat." : "The mouse selects text. F2 gives the wheel back.",
    );
  } else if (approvals.focus && inRequest(session, chord)) return;
  else if (panel) for (const listener of [...panel.listeners]) listener(event);
  else if (!(live && inLiveScreen(session, chord, live.handle)) && !(reader && inReader(session, chord, reader))) {
    inChat(session, chord, event);
  }
}
