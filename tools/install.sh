#!/bin/sh
# Checks the arguments and the machine, and builds a checkout. tools/install/ then puts the build in place.
# It may be piped into sh, so it is one group in braces: the shell runs none of it before it has read all of it.
{
  set -eu

  usage() {
    cat <<'HELP'
Usage: tools/install.sh [--prefix=DIR] [--add-to-path] [--repo=URL [--ref=REF]]

Builds NBS from this checkout, or from a repository, and installs it. Run it again to update.

Options:
  --prefix=DIR    Where to install (default: $NBS_HOME, or ~/.nbs)
  --add-to-path   Add DIR/bin to PATH in your shell's start-up file
  --repo=URL      The git repository to fetch (default outside a checkout: $NBS_REPO)
  --ref=REF       Its branch, tag or full commit id (default: HEAD)
  --help          Show this help
  --version       Show the version that would be installed

Example:
  tools/install.sh --prefix=~/opt/nbs --add-to-path
  curl -fsSL https://example.com/nbs/tools/install.sh | sh -s -- --repo=https://example.com/nbs.git
HELP
  }

  # Prints a line on stderr, without the credentials and the query of any URL in it.
  say() {
    printf '%s\n' "$1" | LC_ALL=C sed -e 's|://.*@|://|' -e "s|\(/[^ ?]*\)?[^ '\"]*=[^ '\"]*|\1|g" >&2
  }

  fail() {
    say "Error: $2"
    exit "$1"
  }

  set_option() {
    case $1:$2 in
      --prefix:*) prefix=$2 ;;
      --repo: | --repo:-*) fail 4 "--repo needs the address of a git repository, as in --repo=https://example.com/nbs.git." ;;
      --repo:*) repo=$2 ;;
      --ref: | --ref:[-+]* | --ref:*[:*]*) fail 4 "--ref needs a branch, a tag or a full commit id, as in --ref=main." ;;
      --ref:*) ref=$2 ;;
    esac
  }

  take_operand() {
    case $repo:$1 in
      :[!-]*://* | :[!-]*@*:*) repo=$1 ;;
      *) fail 4 "Unexpected argument \"$1\". Name the folder with --prefix=DIR, or a repository with --repo=URL." ;;
    esac
  }

  read_arguments() {
    prefix=${NBS_HOME:-"~/.nbs"} add_to_path=no wants_version=no repo='' ref=''
    while [ $# -gt 0 ]; do
      case $1 in
        --prefix=* | --repo=* | --ref=*) set_option "${1%%=*}" "${1#*=}" ;;
        --prefix | --repo | --ref)
          set_option "$1" "${2-}"
          [ $# -lt 2 ] || shift
          ;;
        --add-to-path) add_to_path=yes ;;
        -h | --help) usage && exit ;;
        --version) wants_version=yes ;;
        --) shift && break ;;
        -*) fail 4 "Unknown option \"$1\". Use --prefix=DIR, --add-to-path, --repo=URL or --ref=REF." ;;
        *) take_operand "$1" ;;
      esac
      shift
    done
    for operand; do take_operand "$operand"; done
  }

  # Sets either $repo or $checkout. In a pipe, $0 is the shell's name and says nothing of where we are.
  choose_source() {
    [ -z "$repo" ] || return 0
    if [ -f "$0" ] && [ -f "$(dirname -- "$0")/../tools/toolchain.sh" ]; then
      [ -z "$ref" ] || fail 4 "--ref needs a repository. Add --repo=URL, or check that version out yourself."
      checkout=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
    elif [ -n "${NBS_REPO-}" ]; then
      set_option --repo "$NBS_REPO"
    else
      fail 4 "This script is not in a checkout of NBS. Name the repository, as in: sh -s -- --repo=URL"
    fi
  }

  resolve_prefix() {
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
  }

  check_machine() {
    platform=$(uname -sm 2>/dev/null) || platform=unknown
    case $platform in
      'Linux x86_64' | 'Linux aarch64' | 'Linux arm64' | 'Darwin x86_64' | 'Darwin arm64') ;;
      MINGW* | MSYS* | CYGWIN*) fail 1 "NBS does not run on Windows itself. Install WSL, and run this there." ;;
      *) fail 1 "NBS needs Linux or macOS on x64 or arm64, and found $platform. Use such a machine, or a virtual one." ;;
    esac

    git_version=$(git --version 2>/dev/null) || git_version=none
    case $git_version in
      none | 'git version '[01].* | 'git version 2.'[0-9].* | 'git version 2.1'[0-9].*)
        fail 1 "NBS needs git 2.20 or later, and found $git_version. Install it with your system's package manager."
        ;;
    esac

    node_version=$(node --version 2>/dev/null) || node_version=none
    case $node_version in
      none | v[0-9].* | v1[0-9].* | v20.[0-9].* | v20.1[0-8].*)
        fail 1 "NBS needs Node 20.19 or later, and found $node_version. Install it from https://nodejs.org."
        ;;
    esac
  }

  # Unlike `git clone`, this takes a commit id too.
  clone() {
    git init --quiet "$checkout" || return
    set -- --quiet --no-tags -- "$repo" "${ref:-HEAD}"
    # A plain web server cannot serve a shallow copy.
    if ! refusal=$(LC_ALL=C git --git-dir="$checkout/.git" fetch --depth=1 "$@" 2>&1); then
      case $refusal in
        *'support shallow'*) git --git-dir="$checkout/.git" fetch "$@" || return ;;
        *) printf '%s\n' "$refusal" && return 1 ;;
      esac
    fi
    git -C "$checkout" -c core.autocrlf=false checkout --quiet --detach FETCH_HEAD
  }

  fetch_checkout() {
    # In a git hook these name another repository.
    unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE
    checkout=''
    trap '[ -z "$checkout" ] || rm -rf -- "$checkout"' EXIT
    trap 'exit 129' HUP
    trap 'exit 130' INT
    trap 'exit 131' QUIT
    trap 'exit 141' PIPE
    trap 'exit 143' TERM
    checkout=$(mktemp -d "${TMPDIR:-/tmp}/nbs-source.XXXXXX" 2>/dev/null) ||
      fail 1 "Cannot make a folder in ${TMPDIR:-/tmp}. Set TMPDIR to a folder that you can write to."
    say "Fetching $repo ..."
    if ! complaint=$(clone 2>&1); then
      say "$complaint"
      fail 1 "Cannot fetch ${ref:-HEAD}, for the reason above. Check --repo, --ref and your access. Nothing in $prefix was changed."
    fi
    [ -f "$checkout/tools/install.sh" ] && [ -f "$checkout/tools/toolchain.sh" ] ||
      fail 1 "That repository does not hold NBS. Check --repo and --ref."
  }

  # The fetched version knows best how it is built.
  install_from_repository() {
    fetch_checkout
    set -- "--prefix=$prefix"
    [ "$add_to_path" = no ] || set -- "$@" --add-to-path
    [ "$wants_version" = no ] || set -- --version
    sh "$checkout/tools/install.sh" "$@"
  }

  install_from_checkout() {
    cd "$checkout"
    . tools/toolchain.sh
    echo "Building NBS, which takes a minute or two..." >&2
    nbs_quietly nbs_build || fail 1 "The build failed, for the reason above. Nothing in $prefix was changed."
    TSX_DISABLE_CACHE=1 exec node --import tsx tools/install/main.ts "$prefix" "$add_to_path"
  }

  read_arguments "$@"
  choose_source
  if [ "$wants_version" = yes ] && [ -z "$repo" ]; then
    exec sed -n 's/^  "version": "\(.*\)",$/nbs \1/p' "$checkout/package.json"
  fi
  resolve_prefix
  exec </dev/null
  check_machine
  if [ -n "$repo" ]; then install_from_repository; else install_from_checkout; fi
  exit
}
