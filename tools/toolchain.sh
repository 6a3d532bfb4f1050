# shellcheck shell=sh
# Sourced from the root of a checkout. Puts the pinned pnpm on PATH, fetching it once into .cache/,
# and defines nbs_build, which installs the dependencies and builds every package.

# Runs a command, and shows what it printed only if it fails.
nbs_quietly() {
  nbs_output=$("$@" 2>&1 </dev/null) && return
  printf '%s\n' "$nbs_output" >&2
  return 1
}

# Each argument is a program and the Debian package that has it, as in ps:procps. Root gets the missing ones installed.
nbs_need() {
  nbs_missing=
  for nbs_pair; do
    (PATH=$PATH:/usr/sbin:/sbin && command -v "${nbs_pair%:*}" >/dev/null) ||
      nbs_missing="${nbs_missing% "${nbs_pair#*:}"} ${nbs_pair#*:}"
  done
  [ -n "$nbs_missing" ] || return 0
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    echo "Error: this needs system tools that are missing. Install these packages:$nbs_missing" >&2
    return 1
  fi
  echo "Installing$nbs_missing"
  nbs_quietly apt-get update
  # shellcheck disable=SC2086
  nbs_quietly env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends $nbs_missing
}

nbs_build() {
  CI=true pnpm install --frozen-lockfile --prod=false --ignore-scripts --loglevel=error >&2 &&
    pnpm --silent run build >&2
}

if ! node -e 'const [a, b] = process.versions.node.split("."); process.exit(a * 1000 + +b < 20019 ? 1 : 0)' 2>/dev/null; then
  echo "Error: NBS needs Node 20.19 or later, and found $(node --version 2>/dev/null || echo none). Install it from https://nodejs.org." >&2
  return 1
fi

if [ ! -f pnpm-workspace.yaml ]; then
  echo "Error: $PWD is not the root of an NBS checkout. Go there, and source tools/toolchain.sh again." >&2
  return 1
fi

nbs_pnpm=$(node -p 'require("./package.json").packageManager')
nbs_pnpm_folder=$PWD/.cache/$nbs_pnpm
if [ ! -x "$nbs_pnpm_folder/node_modules/.bin/pnpm" ]; then
  if ! command -v npm >/dev/null; then
    echo "Error: npm is needed to fetch $nbs_pnpm, and is not on PATH. Install it; it usually comes with Node." >&2
    return 1
  fi
  echo "Fetching $nbs_pnpm..." >&2
  if ! nbs_quietly npm install --global=false --prefix "$nbs_pnpm_folder" --ignore-scripts --no-audit --no-fund \
    --no-update-notifier --loglevel=error "$nbs_pnpm"; then
    echo "Error: cannot fetch $nbs_pnpm. Check that npm reaches its registry, and that $PWD is writable." >&2
    return 1
  fi
fi
PATH=$nbs_pnpm_folder/node_modules/.bin:$PATH
export PATH TURBO_TELEMETRY_DISABLED=1
