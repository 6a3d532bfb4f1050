import { render } from "ink";
import type { ReactElement } from "react";
import { type Progress, ProgressView } from "./progress-view.tsx";
import { QuestionView } from "./question-view.tsx";
import type { Interview } from "./questions.ts";

export interface View<T> {
  update(value: T): void;
  close(ending: "keep" | "erase"): void;
}

function show<T>(first: T, draw: (value: T) => ReactElement | null): View<T> {
  // The steps block the event loop, so a frame that waited for a timer would never show.
  const ink = render(draw(first), { exitOnCtrlC: false, patchConsole: false, maxFps: 1000 });
  return {
    update: (value: T): void => ink.rerender(draw(value)),
    close(ending): void {
      // With `clear` as well, as many lines again would be erased above the view.
      if (ending === "erase") ink.rerender(null);
      ink.unmount();
    },
  };
}

export function showInterview(first: Interview, colour: boolean): View<Interview> {
  return show(first, (interview) => <QuestionView interview={interview} colour={colour} />);
}

export function showProgress(first: Progress, colour: boolean): View<Progress> {
  return show(first, (progress) => <ProgressView progress={progress} colour={colour} />);
}
