#!/bin/sh
# Checks the arguments and the machine, and builds the checkout. tools/install/ then puts the build in place.
set -eu

usage() {
  cat <<'HELP'
Usage: tools/install.sh [--prefix=DIR] [--add-to-path]

Builds NBS from this checkout and installs it. Run it again to update.

Options:
  --prefix=DIR    Where to install (default: $NBS_HOME, or ~/.nbs)
  --add-to-path   Add DIR/bin to PATH in your shell's start-up file
  --help          Show this help
  --version       Show the version that would be installed

Example:
  tools/install.sh --prefix=~/opt/nbs --add-to-path
HELP
}

fail() {
  printf 'Error: %s\n' "$2" >&2
  exit "$1"
}

checkout=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
prefix=${NBS_HOME:-"~/.nbs"}
add_to_path=no
while [ $# -gt 0 ]; do
  case $1 in
    --prefix=*) prefix=${1#*=} ;;
    --prefix)
      prefix=${2-}
      [ $# -lt 2 ] || shift
      ;;
    --add-to-path) add_to_path=yes ;;
    -h | --help) usage && exit ;;
    --version) sed -n 's/^  "version": "\(.*\)",$/nbs \1/p' "$checkout/package.json" && exit ;;
    --) [ $# -eq 1 ] || fail 4 "Unexpected argument \"$2\". Name the folder with --prefix=DIR." ;;
    -*) fail 4 "Unknown option \"$1\". Use --prefix=DIR or --add-to-path." ;;
    *) fail 4 "Unexpected argument \"$1\". Name the folder with --prefix=DIR." ;;
  esac
  shift
done

case ${HOME-} in
  /*) ;;
  *) fail 1 "HOME is not set to a folder. Set it to the absolute path of your home folder." ;;
esac
# shellcheck disable=SC2088
case $prefix in
  '') fail 4 "--prefix needs a folder, as in --prefix=~/.nbs." ;;
  '~' | '~/'*) prefix=$HOME${prefix#?} ;;
  /*) ;;
  *) prefix=$PWD/$prefix ;;
esac
case $prefix in
  *:* | *[[:cntrl:]]*) fail 4 "A folder with a colon or a control character in its path cannot be on PATH. Choose another --prefix." ;;
esac

git_version=$(git --version 2>/dev/null) || git_version=none
case $git_version in
  none | 'git version '[01].* | 'git version 2.'[0-9].* | 'git version 2.1'[0-9].*)
    fail 1 "NBS needs git 2.20 or later, and found $git_version. Install it with your system's package manager."
    ;;
esac

cd "$checkout"
. tools/toolchain.sh
echo "Building NBS..." >&2
nbs_quietly nbs_build || fail 1 "The build failed, for the reason above. Nothing in $prefix was changed."
TSX_DISABLE_CACHE=1 exec node --import tsx tools/install/main.ts "$prefix" "$add_to_path"
