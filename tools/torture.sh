#!/bin/sh
set -eu

case ${1-} in
  -h | --help)
    cat <<'HELP'
Usage: tools/torture.sh [--seed=N] [--size=small|full] [NAME...]

Builds NBS, then kills it, fails its disk and floods it in a sandbox, and prints what was lost, doubled or torn.
NAME is a group: flood, kill, errors, damage, session, limits, team or relay. Or it is one run of docs/reliability.md,
such as kill-send. The default is all, at full size.
Exits 1 on any violation.

Example:
  tools/torture.sh --size=small kill errors-ack
HELP
    exit
    ;;
esac

CDPATH='' cd -- "$(dirname -- "$0")/.."
. tools/toolchain.sh
nbs_need bash:bash nats-server:nats-server
[ "$(uname -s)" != Linux ] ||
  nbs_need ip:iproute2 mount:mount strace:strace nsenter:util-linux prlimit:util-linux setpriv:util-linux unshare:util-linux
echo "Building..." >&2
nbs_quietly nbs_build
needs_agent=yes
for word; do
  case $word in
    team | team-kills) needs_agent=yes && break ;;
    [a-z]*-* | flood | kill | errors | damage | session | limits | relay) needs_agent= ;;
  esac
done
[ -z "$needs_agent" ] || pnpm --silent fetch-agents claude </dev/null
export TSX_DISABLE_CACHE=1
exec node --import tsx tools/torture/main.ts "$@"
