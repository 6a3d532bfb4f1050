export const MAX_BODY_BYTES: number = 2 * 1024 * 1024;

/** Past this much text, a page of messages is cut short at its old end. */
export const MAX_PAGE_BYTES: number = 8 * 1024 * 1024;

/** No request starts an agent while this many of the project's run. */
export const DEFAULT_MAX_SESSIONS: number = 32;

/** TCP connections, those of WebSockets included. */
export const MAX_CONNECTIONS: number = 1000;

/** For the TLS handshake, and again for a request's headers. */
export const HEADERS_MS: number = 10_000;

/** For the whole of a request to arrive. */
export const REQUEST_MS: number = 60_000;

/** For an HTTP connection on which nothing moves, such as one whose client does not read its reply. */
export const SILENCE_MS: number = 600_000;

/** For a new agent to be ready. */
export const READY_MS: number = 120_000;

/** For the requests in hand when the server is told to stop. */
export const CLOSING_MS: number = 5000;
