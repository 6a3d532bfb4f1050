import { StringDecoder } from "node:string_decoder";
import { isTerminal, note, oneLine, print, write, writeText } from "@nbs/core";
import { attachStream, createStripper, type Stream, type StreamPiece } from "nbs-ts";
import type { SessionFrame } from "../api/frames.ts";
import type { Server } from "../client/address.ts";
import { followSession, type SessionFollower, type SessionOptions } from "../client/follow.ts";
import type { LineChange } from "../client/reconnect.ts";

type Frame = SessionFrame | LineChange;

/** A connection that ends before it has shown anything is an error, and is not waited for. */
async function* onceShown(follower: SessionFollower): AsyncGenerator<Frame> {
  let hasShown = false;
  for await (const frame of follower) {
    if (frame.type === "offline" && !hasShown) throw frame.error;
    hasShown ||= frame.type === "reset" || frame.type === "screen";
    yield frame;
  }
}

function pieceOf(frame: Frame): StreamPiece | undefined {
  switch (frame.type) {
    case "reset":
      return { kind: "screen", bytes: Buffer.from(frame.data, "base64"), size: frame };
    case "output":
      return { kind: "output", bytes: Buffer.from(frame.data, "base64") };
    case "resize":
      return { kind: "resize", size: frame };
    case "online":
      return { kind: "online" };
    case "offline":
      return { kind: "offline", text: " Offline, trying again. Keys are not sent. Ctrl-\\ detaches. " };
    default:
      return undefined;
  }
}

function ending(session: string, { code, signal }: Extract<SessionFrame, { type: "exit" }>): string {
  const how = signal ?? (code === null ? undefined : `exit code ${code}`);
  return oneLine(`[session ${session} ended${how ? ` with ${how}` : ""}]`);
}

/** Joins this terminal to a session until Ctrl-\ or the session's end, and gives a line that says which it was. */
export async function attachRemote(server: Server, session: string, readOnly: boolean = false): Promise<string> {
  // A character may be split between two reads of the keyboard.
  const keys = new StringDecoder();
  let farewell = oneLine(`[detached from session ${session}]`);
  let follower: SessionFollower | undefined;
  const stream: Stream = {
    async *pieces(signal: AbortSignal): AsyncGenerator<StreamPiece> {
      follower = followSession(server, session, { signal });
      for await (const frame of onceShown(follower)) {
        if (frame.type === "exit") farewell = ending(session, frame);
        const piece = pieceOf(frame);
        if (piece) yield piece;
      }
    },
    type(bytes: Buffer): boolean {
      const data = keys.write(bytes);
      return data === "" || follower?.send({ type: "input", data }) === true;
    },
    resize: (size): void => void follower?.send({ type: "resize", ...size }),
  };
  await attachStream(stream, { readOnly });
  return farewell;
}

function framesOf(server: Server, session: string, options: SessionOptions = {}): AsyncGenerator<Frame> {
  return onceShown(followSession(server, session, options));
}

export async function printScreen(server: Server, session: string): Promise<void> {
  for await (const frame of framesOf(server, session, { view: "text" })) {
    if (frame.type === "screen") return print(frame.text);
    if (frame.type === "exit") note(ending(session, frame));
  }
}

/** Prints the screen as text, and then all output until the session ends. */
export async function printOutput(server: Server, session: string): Promise<void> {
  const stripper = createStripper({ spacing: true });
  let isOffline = false;
  for await (const frame of framesOf(server, session)) {
    if (frame.type === "reset" || frame.type === "output") {
      const bytes = Buffer.from(frame.data, "base64");
      if (frame.type === "reset" || isTerminal(1)) writeText(stripper.push(bytes));
      else write(bytes);
    }
    if (frame.type === "offline" && !isOffline) note(`Offline, trying again: ${frame.error.message}`);
    isOffline = frame.type === "offline";
  }
}
