import type { ArgumentDefinition, CommandDefinition, MultiCommandTool, ToolDefinition } from "../definition.ts";
import { allOptions, quote, SHELLS, shownCommands, wordKind } from "./offers.ts";

// Paths are left to readline, which knows how to quote them. It runs in bash 3.2 too, which has no compopt.
const ENGINE = `# Fills "words" up to the cursor, joining again what bash has split at = and :.
_nbs_split() {
  local line=\${COMP_LINE:0:COMP_POINT} i count=0 size
  for ((i = 0; i <= COMP_CWORD; i++)); do
    if [[ $i = 0 || $line = [[:space:]]* ]]; then
      words[count++]=
      line=\${line#"\${line%%[![:space:]]*}"}
    fi
    size=\${#COMP_WORDS[i]}
    words[count - 1]+=\${line:0:size}
    line=\${line:size}
  done
  current=\${words[count - 1]}
}

_nbs_offer() {
  local IFS=' ' word
  for word in $1; do [[ $word != "$current"* ]] || COMPREPLY+=("$word"); done
  [[ \${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null
}

# Leaves out files with the given extensions. Readline takes over if none is left, or the word needs its parsing.
_nbs_offer_files_except() {
  local file
  compopt -o default -o filenames 2>/dev/null && [[ $current != *[![:alnum:]_./~\\\\\\ -]* ]] || return
  while IFS= read -r file; do
    [[ $file = *.* && ,$1, = *,"\${file##*.}",* ]] || COMPREPLY+=("$file")
  done < <(compgen -f -- "\${current//\\\\/}")
}

_nbs_offer_kind() {
  case $1 in
    file) compopt -o default 2>/dev/null ;;
    file-except:*) _nbs_offer_files_except "\${1#*:}" ;;
    choice:*) local choices=\${1#*:} && _nbs_offer "\${choices//,/ }" ;;
    folder) compopt -o dirnames 2>/dev/null ;;
    shell) current=\${current#*=} && _nbs_offer '${SHELLS}' ;;
  esac
}

# FIRST-WORD FLAGS-END-AFTER 'ARGUMENT KINDS' KIND-OF-THE-REST '--switch --option=KIND'
_nbs_command() {
  local IFS=' ' i word count=0 flags_end=$2 pending= flags=" $5 " names=
  local -a kinds=($3)
  for ((i = $1; i < \${#words[@]} - 1; i++)); do
    word=\${words[i]}
    if [[ $pending ]]; then pending=
    elif [[ $word = *['<>'] ]]; then pending=file
    elif [[ $count -ge $flags_end || $word != -?* ]]; then count=$((count + 1))
    elif [[ $word = -- ]]; then flags_end=0
    elif [[ $flags = *" $word="* ]]; then pending=\${flags#*" $word="}
    fi
  done
  if [[ $pending ]]; then _nbs_offer_kind "\${pending%% *}"
  elif [[ $count -ge $flags_end || ($current != -* && ($3 || $current)) ]]; then _nbs_offer_kind "\${kinds[count]-$4}"
  elif [[ $current = *=* ]]; then
    pending=\${flags#*" \${current%%=*}="}
    _nbs_offer_kind "\${pending%% *}"
  else
    for word in $5; do names+=" \${word/=*/=}"; done
    _nbs_offer "$names"
  fi
}`;

const NEVER = 1_000_000;

function argumentKind({ name, choices, hiddenExtensions }: ArgumentDefinition): string {
  if (choices) return `choice:${choices.join(",")}`;
  return hiddenExtensions ? `file-except:${hiddenExtensions.join(",")}` : wordKind(name);
}

function completeCommand(firstWord: number, command: CommandDefinition): string {
  const kinds = (command.arguments ?? []).map(argumentKind);
  const rest = command.arguments?.at(-1)?.many ? kinds.at(-1) : "text";
  const flags = allOptions(command).map(([name, { value }]) => `--${name}${value ? `=${wordKind(name, value)}` : ""}`);
  if (firstWord === 1) flags.push("--completions=shell");
  const flagsEnd = command.flagsEndAfter ?? NEVER;
  return `_nbs_command ${firstWord} ${flagsEnd} ${quote(kinds.join(" "))} ${rest} ${quote(flags.join(" "))}`;
}

function completeCommands(tool: MultiCommandTool): string {
  const commands = shownCommands(tool);
  const names = commands.map(([name]) => name).join(" ");
  return [
    `case \${#words[@]}:\${words[1]} in`,
    `  2:-* | 3:--completions) _nbs_command 1 ${NEVER} '' text '--help --version --completions=shell' ;;`,
    `  2:*) _nbs_offer ${quote(`${names} help`)} ;;`,
    `  3:help) _nbs_offer ${quote(names)} ;;`,
    ...commands.map(([name, command]) => `  *:${name}) ${completeCommand(2, command)} ;;`),
    "esac",
  ].join("\n  ");
}

export function bashScript(tool: ToolDefinition): string {
  const name = `_${tool.name.replaceAll("-", "_")}`;
  return `# bash completion for ${tool.name}

${ENGINE}

${name}() {
  local -a words=()
  local current
  COMPREPLY=()
  _nbs_split
  ${"command" in tool ? completeCommand(1, tool.command) : completeCommands(tool)}
  return 0
}

if type compopt >/dev/null 2>&1; then complete -F ${name} ${tool.name}; else complete -o default -F ${name} ${tool.name}; fi`;
}
