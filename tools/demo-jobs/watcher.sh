# Follows the report until something ends it.
echo $$ >watcher.pid
echo "watching report.md"
exec tail -f report.md
