/** All that the server knows. It never changes: every other fact is read from the project's files. */
export interface ServerContext {
  /** The real path of the served project. */
  readonly root: string;
  readonly token: string;
  /** The names in `Host` that are accepted, besides loopback ones. */
  readonly hosts: readonly string[];
  readonly maxSessions: number;
}
