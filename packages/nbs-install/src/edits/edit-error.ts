import { NbsError } from "@nbs/core";

/** A text that cannot be edited safely. The message names the cause, the line and the fix; the caller adds the path. */
export class EditError extends NbsError {}
