import { EXIT, errorCode, explain, NbsError, NewerFormatError, NotFoundError, warn } from "@nbs/core";

export type ErrorStatus = 400 | 401 | 403 | 404 | 405 | 409 | 413 | 429 | 500 | 503;

export class HttpError extends NbsError {
  readonly status: ErrorStatus;
  readonly headers: Readonly<Record<string, string>>;

  constructor(status: ErrorStatus, message: string, headers: Record<string, string> = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}

/** For work whose names come from the body: a 404 would say that the path is wrong. */
export function blameBody(error: unknown): never {
  throw error instanceof NotFoundError ? new HttpError(400, error.message) : error;
}

function statusOf(error: unknown): ErrorStatus {
  if (!(error instanceof NbsError) || error instanceof NewerFormatError) return 500;
  if (error.exitCode === EXIT.badArguments) return 400;
  if (error.exitCode === EXIT.notFound) return 404;
  // What is left is either the system failing, or NBS declining because of how things stand.
  return errorCode(error.cause) !== undefined || error.exitCode === EXIT.timedOut ? 500 : 409;
}

/** What to tell a client of any thrown value. The server's own failures are logged too. */
export function toHttpError(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  const status = statusOf(error);
  const stack = process.env.NBS_DEBUG === "1" && error instanceof Error ? error.stack : undefined;
  if (status === 500) warn(`a request failed: ${stack ?? explain(error)}`);
  return new HttpError(status, explain(error));
}
