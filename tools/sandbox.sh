#!/bin/sh
set -eu

case ${1-} in
  -h | --help)
    cat <<'HELP'
Usage: tools/sandbox.sh [--with=CLI]... [COMMAND [ARGUMENT...]]

Builds NBS, then runs a shell, or COMMAND, in a scratch project with a scratch HOME.
There, `claude` is a test copy of Claude Code that talks to a scripted model.
So are `codex`, `gemini` and `opencode`, once --with has fetched them.
On exit, every file and process of the sandbox is removed.

Example:
  tools/sandbox.sh claude --dangerously-skip-permissions 'RUN<<nbs-bus --version>>'
HELP
    exit
    ;;
esac

clis=claude
while :; do
  case ${1-} in
    --with=*) clis="$clis ${1#--with=}" ;;
    --with) clis="$clis ${2:?names a CLI: codex, gemini or opencode}" && shift ;;
    *) break ;;
  esac
  shift
done
[ "${1-}" != -- ] || shift

CDPATH='' cd -- "$(dirname -- "$0")/.."
. tools/toolchain.sh
nbs_quietly nbs_build
export TSX_DISABLE_CACHE=1
pnpm --silent fetch-agents $clis </dev/null
exec node --import tsx tools/testkit/src/bin/sandbox.ts "$@"
