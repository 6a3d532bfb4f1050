import { EXIT, type Invocation, NotFoundError, printLines, UsageError, warn } from "@nbs/core";
import type { ApplyOptions, StepReporter } from "../engine/apply.ts";
import { type InstallReport, install, uninstall, update } from "../install.ts";
import { installedScopes } from "../installed.ts";
import type { InstallScope, Place } from "../payload.ts";
import { currentPlace, isHomeFolder } from "../place.ts";
import { nextStep, subfolderWarning } from "./hints.ts";
import { printReport } from "./print.ts";
import { gatherAnswers, hasScreen, scopeFlag } from "./questions.ts";
import type { Action } from "./tool.ts";

async function showProgress(titles: readonly string[], work: (report: StepReporter) => Promise<void>): Promise<void> {
  const { withLiveProgress } = await import("../interview/index.ts");
  await withLiveProgress(titles, work);
}

/** Without --scope, `update` takes every install that there is, and `uninstall` the only one. */
function scopesFor(action: Action, place: Place): InstallScope[] {
  const installed = installedScopes(place);
  if (action === "uninstall" && installed.length > 1) {
    throw new UsageError("NBS is installed both here and globally. Add --scope=local or --scope=global.");
  }
  if (installed.length > 0) return installed;
  if (action === "uninstall") return [isHomeFolder(place) ? "global" : "local"];
  throw new NotFoundError(`NBS is installed neither in ${place.root} nor globally. Run nbs-install.`);
}

export async function perform(action: Action, input: Invocation): Promise<number> {
  const named = scopeFlag(input);
  const place = currentPlace(input.option("root"));
  const options: ApplyOptions = {
    dryRun: input.flag("dry-run"),
    progress: hasScreen(input) ? showProgress : undefined,
  };
  let exitCode: number = EXIT.done;
  const show = (report: InstallReport): void => {
    printReport(place, report, input.flag("json"));
    if (report.problems.length > 0) exitCode = EXIT.failed;
  };
  if (action === "install") {
    const isChosen = named === "global" || input.option("root") !== undefined || process.env.NBS_ROOT;
    const warning = isChosen ? undefined : subfolderWarning(place);
    if (warning) warn(warning);
    const report = await install(place, await gatherAnswers(input, place), options);
    show(report);
    if (exitCode === EXIT.done && !report.dryRun && !input.flag("json")) printLines(nextStep(place, report.scope));
  } else {
    const act = action === "update" ? update : uninstall;
    for (const scope of named ? [named] : scopesFor(action, place)) show(await act(place, scope, options));
  }
  return exitCode;
}
