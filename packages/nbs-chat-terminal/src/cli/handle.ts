import { type Invocation, shellCommand, UsageError } from "@nbs/core";
import { isToolHandle, senderHandle } from "nbs-agent";
import { checkHandle } from "nbs-chat";

const MAX_HANDLE_LENGTH = 63;

/** A login name may hold dots or a domain, and then nobody could mention it. */
function defaultHandle(): string {
  const plain = senderHandle().normalize("NFKD").replace(/\p{M}/gu, "");
  return (
    plain
      .replace(/[^\w-]+/g, "-")
      .replace(/^-+|-+$/g, "")
      .slice(0, MAX_HANDLE_LENGTH) || "user"
  );
}

/** The user's handle. `chatWords` name the chat, in the advice for a handle that is taken. */
export function humanHandle(
  input: Invocation,
  isAgent: (handle: string) => boolean,
  chatWords: readonly string[],
): string {
  const handle = input.optionalArg("handle")?.replace(/^@/, "") ?? defaultHandle();
  checkHandle(handle);
  if (!isAgent(handle) && handle !== "team" && !isToolHandle(handle)) return handle;
  const whose = isAgent(handle) ? "an agent's" : "NBS's own";
  throw new UsageError(
    `the handle '${handle}' is ${whose}. Choose another: ${shellCommand(["nbs-chat-terminal", ...chatWords])} HANDLE`,
  );
}
