// Tells searching from writing, for the tools of every runtime. In doubt a call is neither.
import { isRecord } from "@nbs/core";
import type { ToolUse } from "../runtimes/runtime.ts";

export type ToolAct = "search" | "write";

const SHELL_TOOL = /^(?:bash|shell|run_shell_command)$/i;
const SEARCH_TOOL = /^(?:grep|glob|grep_search|search_file_content|codesearch|lsp)$|^mcp_.*(?:search|grep|find)/i;
const WRITE_TOOL = /^(?:write|edit|multiedit|notebookedit|write_file|replace|apply_patch|patch)$/i;

const SEARCHER = /^(?:[ef]?grep|rg|ag|ack|ugrep|find|fd|fdfind|ast-grep|git (?:grep|ls-files)|nbs-scribe-query)(?: |$)/;
const WRITER = /^(?:apply_patch|patch|git apply)(?: |$)|^(?:sed|perl)(?: \S+)*? (?:-[Enprw0]*i|--in-place)/;
const LEADING_WORDS =
  /^(?:\w+=\S*|if|then|else|do|while|until|!|\{|time|command|env|sudo|xargs|timeout|(?:ba|z)?sh|-\S*|\d+)$/;
const HERE_DOCUMENT = /(?<!<)<<-?\s*\\?(['"]?)(\w+)\1(.*)\n(?:[\s\S]*?\n)??\s*\2$/gm;
const TOKEN = /#.*|(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s;&|()<>`'"\\])+|>[>|&]?|\|\||[;&|()`\n]/g;

/** Scratch files and NBS's own are not the work. Where a variable leads is not known. */
const isWork = (path: string): boolean => !/^(?:\/dev\/|\/tmp\/[^/]*$|\$|-)|(?:^|\/)\.nbs\/(?!worktrees\/)/.test(path);

const unquoted = (word: string): string => word.replace(/^(['"])(.*)\1$/s, "$2");

function commandAct(tokens: readonly string[], isPiped: boolean): ToolAct | undefined {
  const start = tokens.findIndex((token) => !LEADING_WORDS.test(token));
  const [program = "", ...args] = tokens.slice(start).map(unquoted);
  if (/^-\w*c$/.test(tokens[start - 1] ?? "") && program !== tokens[start]) return shellAct(program);
  const name = program.replace(/.*\//, "");
  const line = [name, ...args].join(" ").replace(/^git(?: -[Cc] \S+| --\S+)+/, "git");
  // After a pipe, grep only filters another command's output.
  if (SEARCHER.test(line) && (!isPiped || tokens.includes("xargs"))) return "search";
  const targets = tokens.filter((_, index) => /^>[>|]?$/.test(tokens[index - 1] ?? "")).map(unquoted);
  if (name === "tee") targets.push(...args.filter((arg) => !arg.startsWith(">")));
  if (name === "cp" || name === "mv") targets.push(...args.slice(-1));
  return WRITER.test(line) || targets.some(isWork) ? "write" : undefined;
}

function shellAct(script: string): ToolAct | undefined {
  const tokens = script.replace(HERE_DOCUMENT, "$3").replaceAll("\\\n", " ").match(TOKEN) ?? [];
  let command: string[] = [];
  let isPiped = false;
  for (const token of [...tokens, ";"]) {
    if (/^(?:\|\||[;&|()`\n])$/.test(token)) {
      const act = commandAct(command, isPiped);
      if (act) return act;
      command = [];
      isPiped = token === "|";
    } else if (!token.startsWith("#")) command.push(token);
  }
  return undefined;
}

function toolAct({ tool, input }: ToolUse): ToolAct | undefined {
  const { command, file_path, filePath } = isRecord(input) ? input : ({} as Record<string, unknown>);
  if (SHELL_TOOL.test(tool)) return typeof command === "string" ? shellAct(command) : undefined;
  if (WRITE_TOOL.test(tool)) return isWork(String(file_path ?? filePath ?? "")) ? "write" : undefined;
  return SEARCH_TOOL.test(tool) ? "search" : undefined;
}

export function firstAct(uses: readonly ToolUse[]): ToolAct | undefined {
  return uses.map(toolAct).find(Boolean);
}
