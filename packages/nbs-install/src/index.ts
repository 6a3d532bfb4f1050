export type { CheckResult, Finding } from "./doctor/check.ts";
export { runDoctor } from "./doctor/doctor.ts";
export { reportLines as doctorReport } from "./doctor/report.ts";
export { editTextFile } from "./edit-file.ts";
export { type ApplyOptions, applyPayload, type Goal } from "./engine/apply.ts";
export type { InstallReport, ReportedChange } from "./engine/report.ts";
export { install, uninstall, update } from "./install.ts";
export { currentPlace, type InstallRecord, listInstalls } from "./installed.ts";
export type { Answers, InstallScope, Payload, Place } from "./payload.ts";
