#!/usr/bin/env bash
# The overall delivery of `rollcall` against its best rival, when 2 to 100 stations all send to one another.
#
#   bench/senders.sh [PATTERN [KEY=VALUE...]]
#
# PATTERN picks the cases whose names hold that regular expression. A name is like "packet lossy deadline heavy 20", from
# timed|packet, clean|lossy, patient|deadline, light|middling|busy|heavy|overload and the senders. Each KEY=VALUE is as for --set.
# RIVALS names a file that keeps the rivals' figures from one call to the next; delete it when they or the medium change.
# ROLLCALL_JAVA is a command that starts Java with Rollcall on its class path. It exits with 1 if a case misses its margin.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ -n "${ROLLCALL_JAVA:-}" ]; then
    read -ra java <<< "$ROLLCALL_JAVA"
else
    ./rollcall --version > /dev/null
    java=(java @packaging/jvm/simulate.options -cp 'tools/target/rollcall.jar:tools/target/lib/*')
fi
"${java[@]}" "-Drivals=${RIVALS:-}" bench/Senders.java "$@"
