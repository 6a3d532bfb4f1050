// From the command line to a chat on this machine, its project and the user's handle.
import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import {
  enclosingProject,
  expandHome,
  findRoot,
  type Invocation,
  isProject,
  NotFoundError,
  shellCommand,
  UsageError,
  unlessMissing,
} from "@nbs/core";
import { chatPath, isAgentHandle, LEAD_HANDLE, projectChat } from "nbs-agent";
import type { Place } from "../local/place.ts";
import { localSource } from "../local/source.ts";
import type { Connection } from "./connection.ts";
import { humanHandle } from "./handle.ts";

function projectPlace(rootFlag: string | undefined): Place {
  const root = findRoot(rootFlag);
  const chat = projectChat(root);
  if (chat !== undefined) return { root, chat: chatPath(root, chat), followsProject: true };
  throw new NotFoundError(
    isProject(root)
      ? `the project at ${root} has no chat. Start the team with nbs-team start, or name a chat file.`
      : `no NBS project at ${root}. Set one up with nbs-chat-init, or name a chat file.`,
  );
}

function filePlace(file: string, rootFlag: string | undefined): Place {
  if (file === "") throw new UsageError("The chat file's name is empty. Name a file, or give no argument.");
  const chat = resolve(expandHome(file));
  const holder = enclosingProject(dirname(unlessMissing(() => realpathSync.native(chat)) ?? chat));
  const named = rootFlag === undefined ? undefined : findRoot(rootFlag);
  if (holder && named && holder !== named) {
    throw new UsageError(`${file} belongs to the project at ${holder}, not to ${named}. Leave out --root.`);
  }
  return { root: holder ?? named, chat };
}

export function connectLocally(input: Invocation): Connection {
  const [file, rootFlag] = [input.optionalArg("file"), input.option("root")];
  const place = file === undefined ? projectPlace(rootFlag) : filePlace(file, rootFlag);
  const { root } = place;
  const isAgent = (handle: string): boolean =>
    root !== undefined && (handle === LEAD_HANDLE || isAgentHandle({ root, handle }));
  const source = localSource({ ...place, handle: humanHandle(input, isAgent, [place.chat]) });
  return {
    source,
    check: () => source.page({ limit: 0 }),
    settingsRoot: place.root ?? dirname(place.chat),
    withoutTerminal: `To read the chat as it goes, run: ${shellCommand(["nbs-chat", "follow", place.chat])}`,
  };
}
