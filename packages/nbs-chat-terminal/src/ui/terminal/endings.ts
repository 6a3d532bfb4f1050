// All the ways in which the program can be ended or stopped from outside.
import type { Terminal } from "./terminal.ts";

export type Ending = { kind: "left" } | { kind: "signal"; signal: NodeJS.Signals } | { kind: "fault"; error: unknown };

const FATAL: readonly NodeJS.Signals[] = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGALRM", "SIGUSR2", "SIGXCPU"];

/** Stops the job as Ctrl-Z does in a shell, and returns when it goes on. */
export function suspend(terminal: Terminal): void {
  const listeners = process.listeners("SIGTSTP");
  const wasHeld = terminal.isHeld;
  terminal.release();
  process.removeAllListeners("SIGTSTP");
  process.kill(0, "SIGTSTP");
  for (const listener of listeners) process.on("SIGTSTP", listener);
  if (wasHeld) terminal.take();
  // A resize in the meantime was told to the shell alone.
  process.kill(process.pid, "SIGWINCH");
}

/** Gives the function that ends the watch. */
export function watchEndings(terminal: Terminal, end: (ending: Ending) => void, repaint: () => void): () => void {
  const onSignal = (signal: NodeJS.Signals): void => end({ kind: "signal", signal });
  const onHangUp = (): void => onSignal("SIGHUP");
  const onFault = (error: unknown): void => end({ kind: "fault", error });
  const onExit = (): void => terminal.release();
  const onStop = (): void => suspend(terminal);
  const listeners: [NodeJS.EventEmitter, string, Parameters<NodeJS.EventEmitter["on"]>[1]][] = [
    ...FATAL.map((signal): (typeof listeners)[number] => [process, signal, onSignal]),
    [process, "uncaughtException", onFault],
    [process, "unhandledRejection", onFault],
    [process, "exit", onExit],
    [process, "SIGTSTP", onStop],
    [process, "SIGWINCH", repaint],
    [process.stdout, "resize", repaint],
    [process.stdin, "end", onHangUp],
  ];
  // These would exit at once, and their report would be lost with the screen.
  const reporters = process.listeners("uncaughtException");
  process.removeAllListeners("uncaughtException");
  for (const [emitter, event, listener] of listeners) emitter.prependListener(event, listener);
  // These stay: a closed terminal reports its errors late.
  for (const stream of [process.stdin, process.stdout]) stream.on("error", onHangUp);
  return (): void => {
    for (const [emitter, event, listener] of listeners) emitter.off(event, listener);
    for (const reporter of reporters) process.on("uncaughtException", reporter);
  };
}

/** Ends by the signal itself, so that the parent learns of it. SIGQUIT and SIGXCPU would leave a core file. */
export function dieBy(signal: NodeJS.Signals): void {
  if (signal === "SIGQUIT") process.exit(131);
  if (signal === "SIGXCPU") process.exit(152);
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}
