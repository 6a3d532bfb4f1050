// The installer's face on a terminal. Ink only draws: its own input takes keys typed ahead for one long key.
import { emitKeypressEvents, type Key } from "node:readline";
import { explain, loadScreen, useColour } from "@nbs/core";
import { checkSetting } from "nbs-config";
import type { Answers } from "../payload.ts";
import { afterKey, type Interview, type InterviewRequest, startInterview } from "./questions.ts";
import type * as Screen from "./screen.tsx";

export type StepState = "running" | "done" | "skipped" | "failed";

const screen = (): Promise<typeof Screen> => loadScreen("nbs-install", "interview");

function languageFault(text: string): string | undefined {
  try {
    checkSetting("language", text);
    return undefined;
  } catch (error) {
    return explain(error);
  }
}

/** Asks what `given` lacks. Gives `undefined` if the person cancels. */
export async function interview(request: InterviewRequest): Promise<Answers | undefined> {
  let current: Interview | undefined = startInterview(request);
  if (current.topics.length === 0) return current.answers;
  const { showInterview } = await screen();
  const { stdin } = process;
  emitKeypressEvents(stdin);
  stdin.setRawMode(true);
  const view = showInterview(current, useColour());
  await new Promise<void>((resolve): void => {
    const finish = (): void => {
      stdin.off("keypress", onKey).off("end", cancel);
      resolve();
    };
    const cancel = (): void => {
      current = undefined;
      finish();
    };
    const onKey = (_: unknown, key: Key): void => {
      current &&= afterKey(current, key, languageFault);
      if (current) view.update(current);
      if (!current || current.at === current.topics.length) finish();
    };
    stdin.on("keypress", onKey).on("end", cancel).resume();
  });
  stdin.setRawMode(false).pause();
  view.close(current ? "keep" : "erase");
  return current?.answers;
}

/** Shows how far `work` is, and erases that when it ends. Print nothing meanwhile. */
export async function withLiveProgress<T>(
  titles: readonly string[],
  work: (report: (index: number, state: StepState) => void) => Promise<T>,
): Promise<T> {
  const states = new Map<number, StepState>();
  const view = (await screen()).showProgress({ titles, states }, useColour());
  try {
    return await work((index, state): void => view.update({ titles, states: states.set(index, state) }));
  } finally {
    view.close("erase");
  }
}
