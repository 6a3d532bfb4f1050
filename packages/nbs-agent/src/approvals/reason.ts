// Why an agent is blocked on a request. Other nodes get only this text, and find the request's id in it.
import type { Approval } from "./store.ts";

export const approvalReason = ({ tool, id }: Approval): string => `it asks to use ${tool} (approval ${id})`;

export const approvalIdIn = (reason: string | null): string | undefined =>
  /approval ([0-9a-f]+)\)/.exec(reason ?? "")?.[1];
