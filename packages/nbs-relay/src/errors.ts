import { NbsError } from "@nbs/core";

/** What came from the network is not valid. Reading it again would not help, so it is skipped with a warning. */
export class InvalidRecordError extends NbsError {}

/** Only a person can mend this, so the relay ends instead of trying again. */
export class FatalError extends NbsError {}
