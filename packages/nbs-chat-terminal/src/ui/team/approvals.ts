// An answer takes three steps that no typing holds: Ctrl-G, an arrow onto a choice, and Enter. It is bound to the
// request that was on screen at Ctrl-G, and each answer gives the keyboard back to the draft.
import type { TeamView } from "nbs-team";
import type { ApprovalAnswer } from "../../source.ts";
import { clamp, type Line, plural, type Size, span, spread } from "../line.ts";
import { fit, printable, wrap } from "../text.ts";
import type { Theme } from "../theme.ts";

export type Request = TeamView["approvals"][number];

const CHOICES: readonly { answer: ApprovalAnswer; label: string; meaning: string }[] = [
  { answer: "yes", label: "Yes", meaning: "this once" },
  { answer: "always", label: "Always", meaning: "exactly this, from now on" },
  { answer: "no", label: "No", meaning: "refuse it" },
];
/** Under this, the choices stand close and alone, so that none is cut off. */
const NARROW_COLUMNS = 32;
/** What takes no room, or looks like a space and is none. */
const HIDDEN = /(?![ \n])[\p{Cc}\p{Cf}\p{Cs}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]/gu;

function exactly(subject: string): string {
  const code = (hidden: string): string => (hidden.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  // The sign tells a line end from a row that was wrapped.
  return printable(subject.replace(HIDDEN, (hidden) => `‹U+${code(hidden)}›`).replaceAll("\n", "↵\n"));
}

export class Approvals {
  /** The request that has the keyboard. It stays when it is closed elsewhere, so that the next key hits nothing. */
  focus: { request: Request; choice: number | undefined; top: number } | undefined;
  private listed: readonly Request[] = [];
  private readonly answered = new Set<string>();
  private onScreen: Request | undefined;
  private wrapped = { id: "", columns: 0, rows: [""] };

  get open(): Request[] {
    return this.listed.filter(({ id }) => !this.answered.has(id));
  }

  update(requests: readonly Request[]): void {
    this.listed = requests;
    for (const id of this.answered) if (!requests.some((request) => request.id === id)) this.answered.delete(id);
  }

  /** Goes to the request on screen, or from there to the next. */
  enter(): void {
    const { open, focus } = this;
    const request = focus
      ? open[(open.findIndex(({ id }) => id === focus.request.id) + 1) % open.length]
      : this.onScreen;
    this.focus = request && { request, choice: undefined, top: 0 };
  }

  move(step: 1 | -1): void {
    const { focus } = this;
    if (!focus || focus.request.id !== this.onScreen?.id) return;
    focus.choice = clamp(focus.choice === undefined ? (step > 0 ? 0 : 2) : focus.choice + step, 0, 2);
  }

  scroll(rows: number): void {
    if (this.focus) this.focus.top += rows;
  }

  /** What Enter answers, if anything. */
  confirm(): { request: Request; answer: ApprovalAnswer } | undefined {
    const { focus } = this;
    const answer = focus?.request.id === this.onScreen?.id ? CHOICES[focus?.choice ?? -1]?.answer : undefined;
    if (!focus || !this.isOpen(focus.request)) this.focus = undefined;
    if (!focus || !this.focus || !answer) return undefined;
    this.focus = undefined;
    this.answered.add(focus.request.id);
    return { request: focus.request, answer };
  }

  reopen(request: Request): void {
    this.answered.delete(request.id);
  }

  lines({ columns, rows: most }: Size, theme: Theme): Line[] {
    const { focus, open } = this;
    const request = focus?.request ?? open[0];
    this.onScreen = most < 3 ? undefined : request;
    if (!request) return [];
    if (most < 3) return [[span("▲ A request waits. Enlarge the window.", theme.warning)]].slice(0, Math.max(0, most));
    const edge = { color: theme.warning.backgroundColor ?? theme.warning.color };
    const frame = (corner: string, left: Line, right: Line): Line =>
      spread([span(`${corner}─ `, edge), ...left, span(" ")], right, columns, span("─", edge));
    const rows = this.commandRows(request, Math.max(2, columns - 3));
    const room = rows.length > most - 2 ? Math.max(1, most - 3) : rows.length;
    const top = clamp(focus?.top ?? 0, 0, rows.length - room);
    if (focus) focus.top = top;
    const below = rows.length - top - room;
    const more = below > 0 ? `↓ ${plural(below, "more row")}` : `↑ ${plural(top, "row")} above`;
    const place = open.findIndex(({ id }) => id === request.id) + 1;
    const title = [
      span("▲ ", edge),
      span(fit(request.handle, 64), theme.handle(request.handle)),
      span(` asks to use ${fit(request.tool, 200)}`, { bold: true }),
    ];
    const isCut = room < rows.length;
    const count = open.length > 1 && place > 0 ? ` ${place} of ${open.length} ` : "";
    return [
      frame("╭", title, [span(isCut && most < 4 ? ` ${more} ` : count, theme.warning)]),
      ...rows.slice(top, top + room).map((row) => [span("│ ", edge), span(row)]),
      ...(isCut && most >= 4 ? [[span("├ ", edge), span(more, theme.warning)]] : []),
      frame("╰", this.choiceLine(request, columns, theme), []),
    ];
  }

  private isOpen(request: Request): boolean {
    return this.open.some(({ id }) => id === request.id);
  }

  private commandRows({ id, subject }: Request, columns: number): string[] {
    if (this.wrapped.id !== id || this.wrapped.columns !== columns) {
      this.wrapped = { id, columns, rows: Array.from(wrap(exactly(subject), columns, false), ({ text }) => text) };
    }
    return this.wrapped.rows;
  }

  private choiceLine(request: Request, columns: number, theme: Theme): Line {
    const { focus } = this;
    if (!focus)
      return [span("Ctrl-G", theme.accent), span(columns < 39 ? " to answer" : " to answer: Yes, Always or No")];
    if (!this.isOpen(request)) return [span("This request is no longer open.", theme.warning)];
    if (columns < NARROW_COLUMNS)
      return CHOICES.map(({ label }, index) =>
        index === focus.choice ? span(`[${label}]`, theme.selected) : span(` ${label} `),
      );
    return [
      ...CHOICES.map(({ label }, index) =>
        index === focus.choice ? span(`[ ${label} ]`, theme.selected) : span(`  ${label}  `),
      ),
      span(`  ${CHOICES[focus.choice ?? -1]?.meaning ?? "choose with ← →"}`, theme.muted),
    ];
  }
}
