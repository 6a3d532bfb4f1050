import {
  columns,
  type Invocation,
  isTerminal,
  NbsError,
  note,
  oneLine,
  print,
  printJson,
  printLines,
  shellCommand,
  textArgument,
  UsageError,
  warn,
  withProgress,
} from "@nbs/core";
import { isLoopback, plainTextWarning, type Server, serverAddress } from "../client/address.ts";
import { call } from "../client/call.ts";
import { DirectConnectError } from "../client/error.ts";
import { findToken, logIn } from "../client/logins.ts";
import { createDirectConnectSession } from "../client/session.ts";
import { attachRemote, printOutput, printScreen } from "./attach.ts";
import { readToken } from "./read-token.ts";

const START_OPTIONS = ["cwd", "runtime", "role", "prompt", "mode"];
const CONFLICTS: Record<string, readonly string[]> = {
  login: [...START_OPTIONS, "session", "list", "json", "read-only"],
  list: [...START_OPTIONS, "session", "read-only"],
  session: START_OPTIONS,
  json: ["read-only"],
};

const isInteractive = (): boolean => isTerminal(0) && isTerminal(1);

function checkConflicts(input: Invocation): void {
  const isGiven = (name: string): boolean => {
    if (name === "session") return input.optionalArg(name) !== undefined;
    return START_OPTIONS.includes(name) ? input.option(name) !== undefined : input.flag(name);
  };
  const label = (name: string): string => (name === "session" ? "a session to join" : `--${name}`);
  for (const [name, others] of Object.entries(CONFLICTS)) {
    const other = isGiven(name) ? others.find(isGiven) : undefined;
    if (other) throw new UsageError(`${label(other)} does not go with ${label(name)}. Leave one out.`);
  }
}

async function list(server: Server, asJson: boolean): Promise<void> {
  const { data } = await call(server, "GET /sessions");
  if (asJson) return printJson(data);
  const rows = data.map((one) => [one.session_id, one.state, one.runtime, one.role ?? "-", one.work_dir].map(oneLine));
  printLines(columns(rows));
}

/** A terminal that showed itself would feed on its own output. */
async function checkOutside(server: Server, session: string): Promise<void> {
  if (process.env.NBS_HANDLE !== session || !isTerminal(1) || !isLoopback(server.serverUrl)) return;
  if ((await call(server, "GET /info")).root !== process.env.NBS_ROOT) return;
  throw new UsageError(`Cannot attach to session '${session}' from inside it. Use another terminal.`);
}

async function join(server: Server, session: string, input: Invocation): Promise<void> {
  const readOnly = input.flag("read-only");
  if (input.flag("json")) return printJson([await call(server, "GET /sessions/:id", { param: session })]);
  await checkOutside(server, session);
  if (isInteractive()) note(await attachRemote(server, session, readOnly));
  else await (readOnly ? printOutput : printScreen)(server, session);
}

async function start(server: Server, input: Invocation): Promise<void> {
  const [cwd = ".", runtime, role, text, mode] = START_OPTIONS.map((name) => input.option(name));
  if (mode !== undefined && mode !== "yolo" && mode !== "ask")
    throw new UsageError(`Unknown mode '${mode}'. Use yolo or ask.`);
  const prompt = text === undefined ? undefined : textArgument(text, "prompt");
  const { config, workDir, notes } = await withProgress("Starting", () =>
    createDirectConnectSession({ ...server, cwd, runtime, role, prompt, mode }),
  );
  const { sessionId, wsUrl } = config;
  for (const line of notes ?? []) note(line);
  if (input.flag("json")) return printJson([{ session_id: sessionId, ws_url: wsUrl, work_dir: workDir }]);
  if (!isInteractive() && !input.flag("read-only")) return print(sessionId);
  note(`Started ${sessionId}. To join it again: ${shellCommand(["nbs-connect", server.serverUrl, sessionId])}`);
  await join(server, sessionId, input);
}

export async function connect(input: Invocation): Promise<void> {
  checkConflicts(input);
  const serverUrl = serverAddress(input.arg("url"));
  const warning = plainTextWarning(serverUrl);
  if (warning) warn(warning);
  if (input.flag("login")) return print(await logIn(serverUrl, await readToken(serverUrl)));
  const server = { serverUrl, authToken: findToken(serverUrl) };
  const session = input.optionalArg("session");
  try {
    if (input.flag("list")) await list(server, input.flag("json"));
    else if (session === undefined) await start(server, input);
    else await join(server, session.replace(/^@/, ""), input);
  } catch (cause) {
    if (!(cause instanceof DirectConnectError) || cause.kind !== "token") throw cause;
    const command = shellCommand(["nbs-connect", serverUrl, "--login"]);
    const fix = process.env.NBS_TOKEN?.trim() ? "Correct NBS_TOKEN, or unset it." : `Log in with: ${command}`;
    throw new NbsError(`${cause.message} ${fix}`, { cause });
  }
}
