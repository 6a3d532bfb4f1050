import { doctorReport, runDoctor } from "nbs-install";

export async function doctor(root: string | undefined): Promise<string[]> {
  return doctorReport(await runDoctor({ root }), false);
}
