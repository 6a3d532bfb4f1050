// Loaded only when a terminal is opened, as xterm.js is most of the page's weight.
import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";
import type { SessionCommand, SessionFrame } from "../../api/frames.ts";
import type { Api } from "../state/api.ts";
import { Line } from "../state/line.ts";
import { FOCUS_REPORTS, ignoreQueries } from "./queries.ts";
import { avoidInlineStyles } from "./without-inline-styles.ts";

const FONT_PX = { usual: 13, smallest: 10 };
const ROWS_UNDER_CURSOR = 4;
const INPUT_PIECE = /[\s\S]{1,16384}/gu;

export interface ScreenEvents {
  onStatus(status: string): void;
  onSize(size: string): void;
  onLeave(): void;
}

const bytesOf = (base64: string): Uint8Array => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

/** An agent's terminal. It has the agent's size, whatever the window's, until `fit` is called. */
export class Screen {
  private readonly terminal: Terminal;
  private readonly fitter: FitAddon = new FitAddon();
  private readonly line: Line<SessionFrame>;
  private readonly sizes: ResizeObserver = new ResizeObserver(() => {
    this.scaleFont();
    this.showCursor();
  });
  private lastId: string | undefined;

  constructor(
    private readonly host: HTMLElement,
    api: Api,
    handle: string,
    private readonly events: ScreenEvents,
  ) {
    avoidInlineStyles();
    const { fontFamily, color, backgroundColor } = getComputedStyle(host);
    const theme = { foreground: color, background: backgroundColor };
    this.terminal = new Terminal({ fontFamily, fontSize: FONT_PX.usual, theme, scrollback: 5000 });
    this.terminal.loadAddon(this.fitter);
    ignoreQueries(this.terminal);
    this.terminal.open(host);
    this.terminal.textarea?.setAttribute("aria-describedby", "way-out");
    this.terminal.attachCustomKeyEventHandler((event) => this.isForAgent(event));
    this.terminal.onData((data) => FOCUS_REPORTS.includes(data) || this.type(data));
    this.sizes.observe(host, { box: "border-box" });
    this.line = new Line({
      open: async (): Promise<WebSocket> => {
        await api.call("GET /sessions/:id", { param: handle });
        return api.socket(`/sessions/${encodeURIComponent(handle)}/ws`, { last_id: this.lastId });
      },
      onFrame: (frame): void => this.take(frame),
      onDown: (reason): void => events.onStatus(`Reconnecting. ${reason ?? ""}`),
    });
    void this.line.connect();
  }

  type(keys: string): void {
    for (const [data] of keys.matchAll(INPUT_PIECE)) this.line.send({ type: "input", data } satisfies SessionCommand);
  }

  /** Gives the agent's terminal the size of this window, for everyone who looks at it. */
  fit(): void {
    this.terminal.options.fontSize = FONT_PX.usual;
    const room = this.fitter.proposeDimensions();
    if (room) this.line.send({ type: "resize", columns: room.cols, rows: room.rows } satisfies SessionCommand);
  }

  setReadable(isOn: boolean): void {
    this.terminal.options.screenReaderMode = isOn;
  }

  close(): void {
    this.line.close();
    this.sizes.disconnect();
    this.terminal.dispose();
  }

  private isForAgent(event: KeyboardEvent): boolean {
    if (event.key !== "F6" && !(event.ctrlKey && !event.altKey && event.key === "]")) return true;
    event.preventDefault();
    this.events.onLeave();
    return false;
  }

  private take(frame: SessionFrame): void {
    if ("id" in frame) this.lastId = frame.id;
    // Writes are drawn later, so whatever must keep its place among them waits its turn too.
    if (frame.type === "reset") this.terminal.write("\x18\x1bc");
    if (frame.type === "reset" || frame.type === "resize") this.terminal.write("", () => this.resize(frame));
    if (frame.type === "reset" || frame.type === "output") this.terminal.write(bytesOf(frame.data));
    if (frame.type === "reset") this.terminal.write("", () => this.showCursor());
    if (frame.type === "reset" || frame.type === "state") this.events.onStatus("");
    if (frame.type === "error") this.events.onStatus(frame.error);
    if (frame.type === "exit") {
      this.line.close();
      const how = frame.signal ?? (frame.code === null ? undefined : `exit code ${frame.code}`);
      this.events.onStatus(how ? `The session has ended (${how}).` : "The session has ended.");
    }
  }

  private resize({ columns, rows }: { columns: number; rows: number }): void {
    this.terminal.resize(columns, rows);
    this.events.onSize(`${columns}×${rows}`);
    this.scaleFont();
  }

  /** In a window that is too low for the screen, the rows round the cursor matter most. */
  private showCursor(): void {
    const { host, terminal } = this;
    const rowHeight = (terminal.element?.offsetHeight ?? 0) / terminal.rows;
    host.scrollTop = (terminal.buffer.active.cursorY + ROWS_UNDER_CURSOR + 1) * rowHeight - host.clientHeight;
  }

  /** Shrinks the letters until the screen fits, as far as they can still be read. Beyond that it scrolls. */
  private scaleFont(): void {
    const { terminal } = this;
    for (let size = FONT_PX.usual; size >= FONT_PX.smallest; size--) {
      terminal.options.fontSize = size;
      const room = this.fitter.proposeDimensions();
      if (!room || (room.cols >= terminal.cols && room.rows >= terminal.rows)) return;
    }
  }
}
