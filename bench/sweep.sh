#!/usr/bin/env bash
# Times sweeps as whole processes. Linux only.
#   bench/sweep.sh [cores]         200 runs on one core and on two
#   bench/sweep.sh large [RUNS]    tiny runs, 100,000 by default, in a heap of 256 MB for each million and at least 25 MB
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C

./rollcall --version > /dev/null
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

wall_seconds_on() {
    local start=$EPOCHREALTIME
    taskset -c "$1" ./rollcall sweep examples/lecture-hall.yaml --vary stations.1.count=1,2,5,10,20 --seeds 10 \
        --out "$scratch/$1" > /dev/null 2>&1
    awk -v start="$start" -v end="$EPOCHREALTIME" 'BEGIN { printf "%.1f", end - start }'
}

cores() {
    local one two
    one=$(wall_seconds_on 0)
    two=$(wall_seconds_on 0,1)
    cmp "$scratch/0/results.csv" "$scratch/0,1/results.csv"
    awk -v one="$one" -v two="$two" 'BEGIN { printf "one core %s s, two cores %s s: %.2f times as fast\n", one, two, one / two }'
}

# Takes a label, the number of runs, and the arguments of sweep.
time_sweep() {
    local label=$1 runs=$2 TIMEFORMAT='%U %S'
    shift 2
    { time ./rollcall sweep "$@" --out "$scratch/out" > /dev/null 2> "$scratch/log"; } 2> "$scratch/time" ||
        { cat "$scratch/log" >&2; exit 1; }
    [ "$(wc -l < "$scratch/out/results.csv")" -eq $((runs + 1)) ] || { echo "$label: rows are missing" >&2; exit 1; }
    awk -v label="$label" -v runs="$runs" \
        '{ printf "%s: %.1f s of CPU, %.0f us a run\n", label, $1 + $2, 1e6 * ($1 + $2) / runs }' "$scratch/time"
}

large() {
    local runs=$(($1 / 1000 * 1000))
    local heap=$((runs * 256 / 1000000 > 25 ? runs * 256 / 1000000 : 25))
    export ROLLCALL_JAVA_OPTS="-Xms8m -Xmx${heap}m"
    cat > "$scratch/tiny.yaml" << 'END'
duration: 1 ms
stations:
  - {name: a, at: [0, 0]}
  - {name: b, at: [10, 0]}
traffic:
  - {from: a, to: broadcast, size: 100, pattern: poisson, per-second: 2000}
END
    echo "In a heap of $heap MB"
    time_sweep "$runs runs of many seeds" "$runs" "$scratch/tiny.yaml" --vary traffic.0.size=100,200 --seeds $((runs / 2))
    time_sweep "gathering them again" "$runs" --merge
    rm -rf "$scratch/out"
    # Each combination has over a hundred rows of means, so there are fewer.
    time_sweep "$((runs / 10)) combinations of one seed" $((runs / 10)) "$scratch/tiny.yaml" \
        --vary "traffic.0.size=$(seq -s, 101 200)" --vary "traffic.0.per-second=$(seq -s, 2001 $((2000 + runs / 1000)))"
}

case ${1:-cores} in
    cores) cores ;;
    large) large "${2:-100000}" ;;
    *) echo "usage: bench/sweep.sh [cores | large [RUNS]]" >&2; exit 2 ;;
esac
