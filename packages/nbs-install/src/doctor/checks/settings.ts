import { inspectSettings, settingsRoot } from "nbs-config";
import type { Place } from "../../payload.ts";
import { type Examination, fromMessage } from "../check.ts";

export function checkSettings({ root }: Place): Examination {
  const { faults, warnings } = inspectSettings(settingsRoot(root));
  return {
    summary: "All scopes and the environment",
    faults: [
      ...faults.map((message) => fromMessage("problem", message, "Mend that setting. No agent starts until then.")),
      ...warnings.map((message) => fromMessage("warning", message, "Mend or remove that line.")),
    ],
  };
}
