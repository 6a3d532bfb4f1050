# Lists the title of each page of the docs.
set -e
grep -m 1 '^# ' docs/*.md | sed 's/:# /: /' | tee index.txt
nbs-chat send .nbs/chat/demo.chat "$NBS_HANDLE" "$(grep -c . index.txt) pages indexed in index.txt"
