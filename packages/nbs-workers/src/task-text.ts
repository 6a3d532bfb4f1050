// A task file is Markdown that agents and people edit. Its description and its Log are free text, and may
// themselves hold `## Status` or `State:`. So `spawn` ends the description with a line that names the worker,
// which the description cannot know, and the real sections are the first ones after that line.
// Edits change only their own lines, and keep the file's line ends.

const LOG_PLACEHOLDER = "[Worker appends findings here]";
const KNOWN_STATES = ["running", "completed", "failed", "escalated", "dismissed"];

/** Line numbers: the heading, and one past the section's last line. */
interface Section {
  heading: number;
  end: number;
}

interface Layout {
  /** Each with its line end. */
  lines: string[];
  lineEnd: string;
  status: Section | undefined;
  log: Section | undefined;
}

const endOfTask = (name: string): string => `<!-- end of the task of ${name} -->`;

// `State:`, also as `- **State**:` or `**state:**`.
const fieldPattern = (key: string): RegExp => new RegExp(`^[ \\t]*(?:[-*] )?[*_]*${key}[*_]*[ \\t]*:(.*)`, "i");

function taskText(name: string, description: string, tooling: string, status: string): string {
  return `# Worker: ${name}

## Task

${description}

## Tooling

${endOfTask(name)}
${tooling}

## Status

${status}
Completed:

## Log

${LOG_PLACEHOLDER}
`;
}

export function newTaskText(name: string, description: string, started: string): string {
  const tooling = `- When you are done, run \`nbs-workers finish ${name} completed "<your report>"\`, or update Status and Log below.
- Finish as \`failed\` if the task cannot be done, and as \`escalated\` if you are blocked.
- Read a worker's output with \`nbs-workers search <name> <regex>\`. The raw logs are full of terminal codes.`;
  return taskText(name, description, tooling, `State: running\nStarted: ${started}`);
}

export function queuedTaskText(name: string, description: string): string {
  const tooling = `- This task runs on the node that takes it from the work queue, and nbs-relay fills in Status and Log.
- Cancel it with \`nbs-workers dismiss ${name}\`.`;
  return taskText(name, description, tooling, "State: queued\nNode:\nStarted:");
}

function sections(lines: readonly string[], title: string, from: number): Section[] {
  const isTitle = new RegExp(`^##[ \\t]+${title}[ \\t]*:?[ \\t#]*(<!--.*-->\\s*)?[\\r\\n]*$`, "i");
  const found: Section[] = [];
  for (let heading = from; heading < lines.length; heading++) {
    if (!isTitle.test(lines[heading] ?? "")) continue;
    let end = heading + 1;
    while (end < lines.length && !lines[end]?.startsWith("## ")) end++;
    found.push({ heading, end });
  }
  return found;
}

function findField(lines: readonly string[], section: Section | undefined, key: string): number | undefined {
  const pattern = fieldPattern(key);
  for (let line = (section?.heading ?? 0) + 1; line < (section?.end ?? 0); line++) {
    if (pattern.test(lines[line] ?? "")) return line;
  }
  return undefined;
}

/** Without the marker, the real Status is the last one that a Log follows, as the description comes first. */
function guessStatus(lines: readonly string[]): Section | undefined {
  const all = sections(lines, "Status", 0);
  const lastLog = sections(lines, "Log", 0).at(-1)?.heading ?? Number.POSITIVE_INFINITY;
  const withState = all.filter((section) => findField(lines, section, "State") !== undefined);
  const found = withState.findLast(({ heading }) => heading < lastLog) ?? withState.at(-1) ?? all.at(-1);
  if (found) return found;
  // A short file may have its fields at the top, with no heading.
  const firstHeading = lines.findIndex((line) => line.startsWith("## "));
  const top: Section = { heading: -1, end: firstHeading < 0 ? lines.length : firstHeading };
  return findField(lines, top, "State") === undefined ? undefined : top;
}

function layOut(name: string, text: string): Layout {
  const lines = text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
  const lineEnd = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  const marker = lines.findIndex((line) => line.trim() === endOfTask(name));
  const status = marker >= 0 ? sections(lines, "Status", marker)[0] : guessStatus(lines);
  const logs = sections(lines, "Log", Math.max(marker, 0));
  const log = (status && logs.find(({ heading }) => heading > status.heading)) ?? logs.at(-1);
  return { lines, lineEnd, status, log };
}

/** A field of the Status section, without comments or emphasis. Empty if it is missing. */
export function readField(name: string, text: string, key: string): string {
  const { lines, status } = layOut(name, text);
  const line = lines[findField(lines, status, key) ?? -1] ?? "";
  const value = fieldPattern(key).exec(line)?.[1] ?? "";
  return value.replace(/(^|\s)(#|\/\/).*|<!--.*/, "").replace(/^[\s*_`"']+|[\s*_`"']+$/g, "");
}

/** One of the known states in lower case, else the text as written, else `unknown`. */
export function readState(name: string, text: string): string {
  const written = readField(name, text, "State");
  // `Completed.` and `failed (no network)` are known states; `completed 3 of 5` is not.
  const word = /^([a-z]+)[*_`"']*(?:[.!]?$|\s*[(:,;–—✅✓✔]|\s+-\s)/i.exec(written)?.[1]?.toLowerCase();
  return word && KNOWN_STATES.includes(word) ? word : written || "unknown";
}

function insert({ lines, lineEnd }: Layout, at: number, added: readonly string[], replacing: number = 0): string {
  const before = lines.slice(0, at).join("");
  const joint = before === "" || /[\r\n]$/.test(before) ? "" : lineEnd;
  return before + joint + added.map((line) => line + lineEnd).join("") + lines.slice(at + replacing).join("");
}

/** The line after the last one of a section that has any text. */
function endOfText(lines: readonly string[], { heading, end }: Section): number {
  let at = end;
  while (at > heading + 1 && lines[at - 1]?.trim() === "") at--;
  return at;
}

export function setField(name: string, text: string, key: string, value: string): string {
  const layout = layOut(name, text);
  const { lines, status, log } = layout;
  const field = `${key}: ${value}`.trimEnd();
  if (!status) return insert(layout, log?.heading ?? lines.length, ["", "## Status", "", field, ""]);
  const line = findField(lines, status, key);
  return line === undefined ? insert(layout, endOfText(lines, status), [field]) : insert(layout, line, [field], 1);
}

/** The Log section with its heading, with LF line ends. */
export function readLog(name: string, text: string): string | undefined {
  const { lines, log } = layOut(name, text);
  return log && lines.slice(log.heading, log.end).join("").replace(/\r\n?/g, "\n");
}

/** What the worker has written in Log. */
export function readReport(name: string, text: string): string {
  return (readLog(name, text) ?? "").replace(/^.*/, "").replace(LOG_PLACEHOLDER, "").trim();
}

export function appendToLog(name: string, text: string, entry: string): string {
  const layout = layOut(name, text);
  const { lines, log } = layout;
  // A line that starts `## ` would end the section, so it gets a space in front.
  const added = entry
    .replace(/(\r\n|\r|\n)$/, "")
    .split(/\r\n|\r|\n/)
    .map((line) => (/^##[ \t]/.test(line) ? ` ${line}` : line));
  if (!log) return insert(layout, lines.length, ["", "## Log", "", ...added]);
  const at = endOfText(lines, log);
  return lines[at - 1]?.trim() === LOG_PLACEHOLDER
    ? insert(layout, at - 1, added, 1)
    : insert(layout, at, ["", ...added]);
}
