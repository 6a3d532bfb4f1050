# Waits for the workers named as arguments, then sums up what they posted and wrote.
set -e
nbs-workers wait "$@" >/dev/null
{
  nbs-chat read .nbs/chat/demo.chat --unread="$NBS_HANDLE" | grep -v nbs-chat-init | cut -d ' ' -f 2-
  echo "Largest file: $(awk 'NR == 1 { print $2 ", " $1 " lines" }' sizes.txt)"
} | tee report.md
nbs-chat send .nbs/chat/demo.chat "$NBS_HANDLE" "@$1 @$2 your findings are in report.md"
