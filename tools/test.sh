#!/bin/sh
set -eu

case ${1-} in
  -h | --help)
    cat <<'HELP'
Usage: tools/test.sh [VITEST ARGUMENT...]

Sets up all that the tests need, then checks lint and types and runs the tests.

Example:
  tools/test.sh packages/nbs-bus -t dedup
HELP
    exit
    ;;
esac

CDPATH='' cd -- "$(dirname -- "$0")/.."
if [ ! -t 1 ]; then
  export NO_COLOR=1
  unset FORCE_COLOR
fi
. tools/toolchain.sh

nbs_need bash:bash chromium:chromium git:git nats-server:nats-server openssl:openssl perl:perl ps:procps tmux:tmux zsh:zsh
[ "$(uname -s)" != Linux ] || nbs_need ip:iproute2 mount:mount setpriv:util-linux strace:strace unshare:util-linux

echo Build
nbs_quietly nbs_build
pnpm --silent fetch-agents
echo Lint
pnpm --silent lint
node packages/nbs-pipeline/dist/nbs-pipeline.js lint
echo Types
pnpm --silent typecheck
exec node --import tsx tools/testkit/src/bin/run-tests.ts "$@"
