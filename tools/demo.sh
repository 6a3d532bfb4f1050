#!/usr/bin/env bash
# Runs the main job in a scratch folder: set a project up, spawn workers, let them talk, collect their results.
set -euo pipefail

usage() {
  cat <<'HELP'
Usage: tools/demo.sh [--runtime=shell|claude]

Builds NBS, then runs a small team in a scratch folder, which is removed at the end.
The default workers are shell commands and need no account. With --runtime=claude
they are your own Claude Code, with permissions skipped, and use your account.

Example:
  tools/demo.sh
HELP
}

runtime=shell
case "$*" in
  "" | --runtime[=\ ]shell) ;;
  --runtime[=\ ]claude) runtime=claude ;;
  -h | --help) usage && exit ;;
  *) echo "Error: unknown argument: $*. Use --runtime=shell or --runtime=claude." >&2 && exit 4 ;;
esac

CDPATH='' cd -- "$(dirname -- "$0")/.."
checkout=$PWD
# The test of this script runs beside other tests, whose build must not change under them.
if [ -z "${NBS_DEMO_BUILT-}" ]; then
  echo "Building NBS..." >&2
  # shellcheck source=tools/toolchain.sh
  (. tools/toolchain.sh && nbs_quietly nbs_build)
fi
PATH=$checkout/packages/core/dist/bin:$PATH
unset NBS_ROOT NBS_HANDLE

scratch=$(mktemp -d "${TMPDIR:-/tmp}/nbs-demo.XXXXXX")
clean_up() {
  local task
  for task in "$scratch"/project/.nbs/workers/*.md; do
    [ ! -e "$task" ] || nbs-workers dismiss "$(basename "$task" .md)" --root="$scratch/project" >/dev/null || true
  done
  rm -rf "$scratch"
}
trap clean_up EXIT
trap 'exit 130' INT TERM HUP PIPE

bold='' plain=''
[ ! -t 1 ] || [ -n "${NO_COLOR-}" ] || bold=$'\e[1m' plain=$'\e[0m'
say() { printf '\n%s# %s%s\n' "$bold" "$*" "$plain"; }
# Shows a command as it is written here, then runs it.
run() { printf '$ %s\n' "$1" && eval "$1"; }

# The project is a copy of NBS's own core library and docs.
mkdir -p "$scratch/project" "$scratch"/nbs/{bin,commands,docs}
export NBS_HOME=$scratch/nbs
cp -R packages/core/src docs "$scratch/project"
cp -R tools/demo-jobs "$scratch/project/jobs"
cd "$scratch/project"

say "Set the project up"
run 'nbs-chat-init --name=demo | grep -E "Phase|Complete"'

# spawn SLUG SCRIPT TASK: the shell runtime gets the script, and Claude Code the task in words.
spawn() {
  local task="bash jobs/$2"
  [ "$runtime" = shell ] || task="$3 Post the result to the chat in one line."
  run "$1=\$(nbs-workers spawn $1 . \"$task\" --runtime=$runtime 2>>spawn.log)" || { cat spawn.log >&2 && exit 1; }
  echo "${!1}"
}

# Claude Code asks once whether to trust a new folder, and NBS never answers for you.
answer_trust_question() {
  local status
  until grep -qE '"(working|idle)"' ".nbs/agents/$1/state.json"; do
    status=$(nbs-workers status "$1")
    case $status in
      *died*) echo "$status" >&2 && nbs-workers search "$1" . --context=0 >&2 && exit 1 ;;
      *blocked:*)
        [ -t 0 ] || { echo "Error: Claude Code has a question for you. Run the demo on a terminal." >&2 && exit 1; }
        read -rp "Claude Code has a question. Press Enter to see it, answer it, then press Ctrl-\\ to come back. "
        nbs-ts attach "${status##* }"
        ;;
    esac
    sleep 0.5
  done
}

say "Spawn three workers. The third uses what the other two find"
[ "$runtime" = shell ] || echo "They run with permissions skipped."
spawn sizes sizes.sh "Count the lines of each file in src, and write them, largest first, to sizes.txt."
# shellcheck disable=SC2154
[ "$runtime" = shell ] || answer_trust_question "$sizes"
spawn index index.sh "List the title of each page in docs, in index.txt."
# shellcheck disable=SC2154
spawn report "report.sh $sizes $index" "Wait for the workers $sizes and $index, then sum up sizes.txt and index.txt in report.md."
run 'nbs-workers wait $sizes $index $report --timeout=600'

say "Spawn a fourth, and kill it halfway"
run 'watcher=$(nbs-workers spawn watcher . "bash jobs/watcher.sh" --runtime=shell 2>>spawn.log)'
# shellcheck disable=SC2154
run "nbs-ts wait-pattern nbs-watcher-worker-${watcher##*-} watching"
run 'kill -KILL $(cat watcher.pid)'
run 'nbs-workers wait $watcher || echo "exit $?"'
run 'nbs-bus check .nbs/events | grep worker-died'
run 'nbs-workers status $watcher'

say "Read what they said and did"
run 'nbs-chat read .nbs/chat/demo.chat'
run 'nbs-workers results $report'
run 'nbs-workers search $sizes "[[:digit:]]+ src/.*\.ts$" --context=0 | head -3' || [ "$runtime" = claude ]

say "Dismiss them. Task files and logs are kept"
run 'for worker in $sizes $index $report $watcher; do nbs-workers dismiss $worker | tail -1; done'
run 'nbs-workers list'

say "Done. To use NBS on your own project, run tools/install.sh"
