#!/bin/sh
set -eu

case ${1-} in
  -h | --help)
    cat <<'HELP'
Usage: tools/bench.sh [--quick] [NAME...]

Builds NBS, then measures it against a baseline in the same run, and prints a table.
NAME is one of: commands, batch, wake, output, create, idle, search, agents, team, terminal, serve, relay.
The default is all.
--quick uses tiny sizes, to see that the benchmark works; its figures mean nothing.

Example:
  tools/bench.sh commands wake
HELP
    exit
    ;;
esac

CDPATH='' cd -- "$(dirname -- "$0")/.."
. tools/toolchain.sh
nbs_need bash:bash tmux:tmux
echo "Building..." >&2
nbs_quietly nbs_build
case " $* " in
  *" relay "* | "  " | " --quick ") nbs_need nats-server:nats-server ;;
esac
case " $* " in
  *" agents "* | "  " | " --quick ") pnpm --silent fetch-agents </dev/null ;;
esac
exec node --import tsx tools/bench/main.ts "$@"
