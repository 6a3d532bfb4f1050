import { collectDigest, type Digest } from "./collect.ts";
import { digestMarkdown } from "./markdown.ts";
import { lastDigestEnd, storeDigest } from "./store.ts";

export interface WrittenDigest extends Digest {
  path: string;
}

const keyOf = ({ log, id }: Digest["decisions"][number]): string => `${log} ${id}`;

export async function collectAndStore(root: string, since?: Date): Promise<WrittenDigest> {
  const last = since ? undefined : lastDigestEnd(root, new Date());
  const all = await collectDigest(root, since ?? last?.until);
  const { until, decisions } = all;
  const told = decisions.filter(({ time }) => time.getTime() > until.getTime() - 1000).map(keyOf);
  const digest = { ...all, decisions: decisions.filter((decision) => !last?.told.includes(keyOf(decision))) };
  return { path: storeDigest(root, { until, told }, digestMarkdown(digest)), ...digest };
}
