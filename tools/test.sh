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

# Each word is a program that the tests run, and the Debian package that has it.
needed='bash:bash git:git perl:perl ps:procps zsh:zsh'
[ "$(uname -s)" != Linux ] || needed="$needed ip:iproute2 mount:mount setpriv:util-linux strace:strace unshare:util-linux"
missing=
for pair in $needed; do
  (PATH=$PATH:/usr/sbin:/sbin && command -v "${pair%:*}" >/dev/null) || missing="${missing% "${pair#*:}"} ${pair#*:}"
done
if [ -n "$missing" ]; then
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    echo "Error: the tests need system tools that are missing. Install these packages:$missing" >&2
    exit 1
  fi
  echo "Installing$missing"
  nbs_quietly apt-get update
  # shellcheck disable=SC2086
  nbs_quietly env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends $missing
fi

echo Build
nbs_quietly nbs_build
pnpm --silent fetch-agents
echo Lint
pnpm --silent lint
echo Types
pnpm --silent typecheck
exec node --import tsx tools/testkit/src/bin/run-tests.ts "$@"
