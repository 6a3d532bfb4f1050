import { listFolder, NotFoundError, nearest, statePath, UsageError } from "@nbs/core";

/** Names one worker in its project. */
export interface WorkerId {
  root: string;
  name: string;
}

// The longest for which `nbs-<slug>-worker-<4 hex>` is a session name.
const MAX_SLUG_LENGTH = 48;

const SLUG = /^[a-z0-9]+(-[a-z0-9]+)*$/;

export const isSlug = (slug: string): boolean => slug.length <= MAX_SLUG_LENGTH && SLUG.test(slug);

export function checkSlug(slug: string): void {
  if (!SLUG.test(slug)) {
    throw new UsageError(`slug must match ^[a-z0-9]+(-[a-z0-9]+)*$ (got: ${slug}). Use a name such as fix-auth.`);
  }
  if (slug.length > MAX_SLUG_LENGTH) {
    throw new UsageError(`slug is too long (${slug.length} characters). Use at most ${MAX_SLUG_LENGTH}.`);
  }
}

export function isWorkerName(name: string): boolean {
  return /^[a-z0-9][a-z0-9-]{0,57}-[0-9a-f]{4}$/.test(name);
}

export function checkWorkerName(name: string): void {
  if (isWorkerName(name)) return;
  throw new UsageError(`invalid worker name format: ${name} (expected <slug>-<4hex>). See nbs-workers list.`);
}

export function workerSessionName(name: string): string {
  return `nbs-${name.slice(0, -5)}-worker-${name.slice(-4)}`;
}

export function taskPath({ root, name }: WorkerId): string {
  return statePath(root, "workers", `${name}.md`);
}

export function logPath({ root, name }: WorkerId): string {
  return statePath(root, "workers", `${name}.log`);
}

/** The name of every task file, less `.md`. */
export function listWorkerNames(root: string): string[] {
  return listFolder(statePath(root, "workers"))
    .filter((file) => file.endsWith(".md") && !file.startsWith("."))
    .map((file) => file.slice(0, -".md".length))
    .sort();
}

export function workerNotFound({ root, name }: WorkerId, what: string = `Worker '${name}' not found`): NotFoundError {
  const others = listWorkerNames(root).filter((other) => other !== name);
  const match = nearest(name, others);
  const fix = match ? `Did you mean '${match}'?` : "Run this in the worker's project, or give --root.";
  return new NotFoundError(`${what} in ${root}. ${fix}`);
}
