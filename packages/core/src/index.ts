export {
  type ArgumentDefinition,
  type CommandDefinition,
  type Invocation,
  JSON_OPTION,
  type MultiCommandTool,
  type OptionDefinition,
  ROOT_OPTION,
  type SingleCommandTool,
  type ToolDefinition,
} from "./cli/definition.ts";
export { reportError, runTool } from "./cli/run.ts";
export { EXIT, errorCode, explain, failure, NbsError, NotFoundError, UsageError, unlessMissing } from "./errors.ts";
export {
  createFileAtomic,
  discardDraft,
  ensureFolder,
  type FileContent,
  isLink,
  isStaleDraft,
  listFolder,
  placeDraft,
  removeFile,
  removeStaleDrafts,
  removeTree,
  risingMicroseconds,
  syncFolder,
  writeDraft,
  writeFileAtomic,
} from "./files.ts";
export { globFolder } from "./glob-folder.ts";
export { readChunks, readLimited, textArgument } from "./input.ts";
export { installRoot, packageFile, toolsFolder, VERSION } from "./layout.ts";
export { acquireLock, isLocked, type Lock, tryLock, tryLockDescriptor, withLock } from "./locks.ts";
export { editDistance, nearest } from "./nearest.ts";
export {
  ClosedPipeError,
  collectNotes,
  createProgress,
  divertNotes,
  harmless,
  isTerminal,
  note,
  type Progress,
  print,
  printJson,
  printLines,
  useColour,
  warn,
  withProgress,
  write,
  writeText,
} from "./output.ts";
export {
  enclosingProject,
  ensureStateFolders,
  expandHome,
  findProgram,
  findRoot,
  homeFolder,
  isFolder,
  isProject,
  nbsHome,
  pathExists,
  resolveFolder,
  statePath,
} from "./paths.ts";
export { type ProcessEntry, type ProcessTable, processTable } from "./process-table.ts";
export {
  endProcesses,
  identify,
  isProcessIdentity,
  isRunning,
  type ProcessIdentity,
  signalProcess,
} from "./processes.ts";
export { randomHex } from "./random.ts";
export { formatRecord, NewerFormatError, type RecordFormat, readRecord, writeRecord } from "./records.ts";
export { loadScreen } from "./screens.ts";
export { shellCommand } from "./shell.ts";
export { columns, oneLine } from "./table.ts";
export { type DecodedText, decodeText, encodeText, leadingBytes, readableText, readTextFile } from "./text.ts";
export { localTime, steadyNow, utcTime } from "./time.ts";
export { checkSize, isRecord, MAX_NESTING, MAX_TEXT_BYTES, parseInteger, parseTimeout, tooLarge } from "./validate.ts";
export { changes, type WatchOptions, waitFor } from "./watch.ts";
