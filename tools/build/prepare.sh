#!/bin/sh
# npm runs this before `npm pack`, and in its temporary clone for an install from git. It builds what the package holds.
set -eu

# `pnpm install` runs it too, and builds nothing.
case $(basename -- "${npm_execpath-}") in *pnpm*) exit 0 ;; esac

case ${PWD##*/} in
  git-clone*)
    # In a clone it runs twice: for a nested `npm install`, and then for packing.
    [ -z "${_PACOTE_NO_PREPARE_-}" ] || exit 0
    # The nested install inherits -g, and so has linked the install folder to this clone, which npm is about to delete.
    installed=${npm_config_global_prefix-}/lib/node_modules/$npm_package_name
    if [ -L "$installed" ] && [ "$(CDPATH='' cd -P -- "$installed" && pwd)" = "$(pwd -P)" ]; then
      rm -- "$installed"
      mkdir -- "$installed"
    fi
    ;;
esac

# These are meant for the npm that called, not for the one that fetches pnpm.
unset npm_config_global npm_config_location npm_config_prefix npm_config_dry_run
. tools/toolchain.sh
nbs_quietly nbs_build
TSX_DISABLE_CACHE=1 node --import tsx tools/build/write-completions.ts
