#!/bin/sh
set -eu

case ${1-} in
  -h | --help)
    cat <<'HELP'
Usage: tools/pictures.sh [--size=COLUMNSxROWS]... [--theme=NAME]... [--output=FILE] [--web-views=FOLDER]

Builds NBS, stages a team in a scratch project on the scripted model, and draws what nbs-chat-terminal shows as SVG.
The defaults make the README's picture: 104x30, dark, docs/pictures/chat-terminal.svg.
With several sizes or themes, FILE needs {size} or {theme} in it.
Without --output or --web-views it also saves the web page as docs/pictures/web-page.png.
--web-views saves every view of the web page, at desktop and phone width, light and dark.

Example:
  tools/pictures.sh --size=80x24 --theme=dark --theme=light --output='/tmp/chat-{theme}.svg'
HELP
    exit
    ;;
esac

from=$PWD
CDPATH='' cd -- "$(dirname -- "$0")/.."
. tools/toolchain.sh
nbs_need chromium:chromium git:git
nbs_quietly nbs_build
pnpm --silent fetch-agents claude </dev/null
exec node --import tsx tools/pictures/main.ts --from="$from" "$@"
