import { type Look, literal, markRow } from "./chat/message-rows.ts";
import { clamp, type Line, rule, span } from "./line.ts";
import { fit, printable, type Wrapped, wrap } from "./text.ts";

/** Shows one long text whole, in place of the chat. */
export class Reader {
  private readonly text: string;
  private rows: Wrapped[] = [];
  private columns = 0;
  private top = 0;

  constructor(
    private readonly title: string,
    text: string,
  ) {
    this.text = printable(text.trimEnd());
  }

  scroll(rows: number): void {
    this.top = clamp(this.top + rows, 0, this.rows.length);
  }

  lines(look: Look, height: number): Line[] {
    const { theme, columns, sought } = look;
    if (columns !== this.columns) {
      const place = this.rows[this.top]?.start ?? (sought ? this.text.search(literal(printable(sought))) : 0);
      this.rows = [...wrap(this.text, Math.max(2, columns - 2))];
      this.top = this.rows.findLastIndex(({ start }) => start <= place);
      this.columns = columns;
    }
    const room = Math.max(0, height - 1);
    this.top = clamp(this.top, 0, this.rows.length - room);
    const shown = this.rows.slice(this.top, this.top + room);
    const place = `${this.top + 1}-${this.top + shown.length} of ${this.rows.length}`;
    return [
      rule([span(fit(this.title, columns), theme.accent)], [span(place, theme.muted)], columns, theme.border),
      ...shown.map((row) => [span("│ ", theme.border), ...markRow(row, this.text, look)]),
    ];
  }
}
