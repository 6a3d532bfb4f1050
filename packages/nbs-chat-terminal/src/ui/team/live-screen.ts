import type { TeamSource } from "../../source.ts";
import { clamp, type Line, reasonOf, rule, type Size, span } from "../line.ts";
import { noticeLines } from "../notices.ts";
import { clip, fit, printable, widthOf } from "../text.ts";
import type { Theme } from "../theme.ts";
import type { Member } from "./pane.ts";

/** One member's screen, for as long as it is chosen. A screen larger than the room shows its lower left. */
export class LiveScreen {
  private rows: string[] = [];
  private problem: string | undefined;
  private up = 0;
  private left = 0;
  private readonly watching = new AbortController();

  constructor(
    source: TeamSource,
    readonly handle: string,
    changed: () => void,
  ) {
    const watch = async (): Promise<void> => {
      for await (const screen of source.screen(handle, this.watching.signal)) {
        this.rows = printable(screen).trimEnd().split("\n");
        changed();
      }
    };
    watch().catch((error: unknown): void => {
      this.problem = reasonOf(error);
      changed();
    });
  }

  close(): void {
    this.watching.abort();
  }

  scroll(rows: number): void {
    this.up -= rows;
  }

  pan(columns: number): void {
    this.left += columns;
  }

  lines(member: Member | undefined, { columns, rows: height }: Size, theme: Theme): Line[] {
    const title = [
      span(fit(this.handle, 64), theme.handle(this.handle)),
      span(member?.alive ? " live screen" : " last screen", theme.muted),
    ];
    const about = fit([member?.role, member?.runtime].filter(Boolean).join(" on "), Math.floor(columns / 3));
    const head = [
      rule(title, about ? [span(about, theme.muted)] : [], columns, theme.border),
      ...(member?.reason ? noticeLines("warning", member.reason, columns, theme).slice(0, 2) : []),
      ...(this.problem ? noticeLines("bad", this.problem, columns, theme) : []),
    ];
    if (this.rows.length === 0 && !this.problem) return [...head, [span("Loading…", theme.muted)]];
    const room = Math.max(0, height - head.length);
    // A tall screen is often empty between its text and its prompt.
    const rows =
      this.rows.length > room
        ? this.rows.filter((row, index) => row.trim() || this.rows[index - 1]?.trim())
        : this.rows;
    this.up = clamp(this.up, 0, rows.length - room);
    this.left = clamp(this.left, 0, Math.max(...rows.map(widthOf)) - columns + 2);
    const shown = rows.slice(Math.max(0, rows.length - this.up - room), rows.length - this.up);
    return [...head, ...shown.map((row) => [span("│ ", theme.border), span(row.slice(clip(row, this.left).length))])];
  }
}
