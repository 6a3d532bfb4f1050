import type { Check } from "../check.ts";
import { checkAgentClis } from "./agent-clis.ts";
import { checkBlocks } from "./blocks.ts";
import { checkBus } from "./bus.ts";
import { checkChats } from "./chats.ts";
import { checkCodexFeatures } from "./codex-features.ts";
import { checkHooks } from "./hooks.ts";
import { checkLayout } from "./layout.ts";
import { checkLinks } from "./links.ts";
import { checkLocks } from "./locks.ts";
import { checkLogs } from "./logs.ts";
import { checkManifest } from "./manifest.ts";
import { checkPath } from "./path.ts";
import { checkPty } from "./pty.ts";
import { checkRoles } from "./roles.ts";
import { checkSchemas } from "./schemas.ts";
import { checkSessions } from "./sessions.ts";
import { checkSettings } from "./settings.ts";
import { checkTemporaryFiles } from "./temporary-files.ts";
import { checkVersion } from "./version.ts";
import { checkWorkflows } from "./workflows.ts";

/** By the names that the report shows, in its order. Scripts may depend on the names. */
export const CHECKS: Readonly<Record<string, Check>> = {
  manifest: checkManifest,
  version: checkVersion,
  blocks: checkBlocks,
  hooks: checkHooks,
  "codex-features": checkCodexFeatures,
  "agent-clis": checkAgentClis,
  path: checkPath,
  links: checkLinks,
  pty: checkPty,
  locks: checkLocks,
  settings: checkSettings,
  roles: checkRoles,
  workflows: checkWorkflows,
  layout: checkLayout,
  schemas: checkSchemas,
  bus: checkBus,
  chats: checkChats,
  sessions: checkSessions,
  logs: checkLogs,
  "temp-files": checkTemporaryFiles,
};
