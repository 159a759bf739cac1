#!/usr/bin/env bash
# Runs Rollcall beside ns-2 on the same work, and prints the ratio of their CPU times (user + system, whole process).
# Usage: bench/speed.sh [ROUNDS]      It takes each program's best round, since other load only ever adds time.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C

rounds=${1:-3}
command -v ns > /dev/null || { echo "ns-2 is missing. On Debian: apt-get install ns2" >&2; exit 1; }
./rollcall --version > /dev/null

cpu_seconds() {
    local TIMEFORMAT='%U %S' times
    times=$({ time "$@" > /dev/null 2>&1; } 2>&1) || { echo "failed: $*" >&2; exit 1; }
    echo "$times" | awk '{ print $1 + $2 }'
}

printf '%-10s %10s %10s %7s\n' case rollcall ns-2 ratio
for work in cell:50 grid:1024; do
    scenario=${work%:*} count=${work#*:}
    for _ in $(seq "$rounds"); do
        ours=$(cpu_seconds ./rollcall run "examples/$scenario.yaml" --set "stations.0.count=$count" --set duration=100)
        theirs=$(cpu_seconds ns bench/ns2-peer.tcl "--scenario=$scenario" "--count=$count" --duration=100)
        echo "$ours $theirs"
    done | awk -v name="$scenario $count" '
        NR == 1 || $1 < ours { ours = $1 }
        NR == 1 || $2 < theirs { theirs = $2 }
        END { if (NR) printf "%-10s %8.1f s %8.1f s %7.2f\n", name, ours, theirs, ours / theirs }'
done
