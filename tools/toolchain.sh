# shellcheck shell=sh
# Sourced from the root of a checkout. Puts the pinned pnpm on PATH, fetching it once into .cache/,
# and defines nbs_build, which installs the dependencies and builds every package.

nbs_pnpm=$(node -p 'require("./package.json").packageManager')
nbs_pnpm_folder=$PWD/.cache/$nbs_pnpm
if [ ! -x "$nbs_pnpm_folder/node_modules/.bin/pnpm" ]; then
  echo "Fetching $nbs_pnpm..." >&2
  npm install --global=false --prefix "$nbs_pnpm_folder" --ignore-scripts --no-audit --no-fund \
    --no-update-notifier --loglevel=error "$nbs_pnpm" >&2
fi
PATH=$nbs_pnpm_folder/node_modules/.bin:$PATH
export PATH TURBO_TELEMETRY_DISABLED=1

nbs_build() {
  CI=true pnpm install --frozen-lockfile --prod=false --ignore-scripts --loglevel=error >&2 &&
    pnpm --silent run build >&2
}
