import { picker } from "./picker.ts";
import type { Flow, Step } from "./step.ts";

/** It starts on No and needs Enter, so neither a stray key nor the rest of a typed "yes" does anything. */
export function confirm(question: string, consequence: string, next: Step): Step {
  const decline = (flow: Flow): void => flow.finish("Nothing was changed.");
  return picker({
    title: question,
    options: [
      { value: false, label: "No" },
      { value: true, label: "Yes", note: consequence },
    ],
    verb: "answer",
    onPick: (agreed: boolean, flow: Flow): void => (agreed ? flow.show(next) : decline(flow)),
    onCancel: decline,
  });
}
