# Counts the lines of each source file.
set -e
find src -name '*.ts' -exec wc -l {} \; | sort -rn | tee sizes.txt
nbs-chat send .nbs/chat/demo.chat "$NBS_HANDLE" "$(awk '{ lines += $1 } END { print NR " source files, " lines " lines" }' sizes.txt)"
