#!/usr/bin/env bash
# A long run in real time in which a station is killed and started again every ten seconds.
# It prints the medium's memory each minute, and at the end what the audit found. Usage: bench/testbed-soak.sh [MINUTES]
set -euo pipefail
cd "$(dirname "$0")/.."

minutes=${1:-10}
scratch=$(mktemp -d)
declare -A pids
trap 'kill "${pids[@]}" 2> /dev/null || true; rm -rf "$scratch"' EXIT
./rollcall --version > /dev/null

./rollcall medium examples/live.yaml --listen 127.0.0.1:0 --realtime --on-lost continue --json --set duration=forever \
    --set channel.control-loss=5% --set 'groups.class=[ap, seat*]' \
    --set "traffic=[{from: '*', to: class, pattern: poisson, per-second: 10}, {from: '*', to: next, per-second: 10}]" \
    > "$scratch/results" 2> "$scratch/log" &
pids[medium]=$!
until grep -q 'listening on' "$scratch/log"; do sleep 0.2; done
address=$(awk '/listening on/ { print $NF }' "$scratch/log")

start() {
    ./rollcall station --medium "$address" --name "$1" 2> /dev/null &
    pids[$1]=$!
    disown
}

memory() {
    local live
    live=$(jcmd "${pids[$1]}" GC.class_histogram | awk '/^Total/ { print int($3 / 1024) }')
    echo "$live kB live, $(ps -o rss= -p "${pids[$1]}") kB resident"
}

names=(ap seat1 seat2 seat3 seat4 seat5)
for name in "${names[@]}"; do start "$name"; done
for turn in $(seq $((6 * minutes))); do
    sleep 10
    # The last station is left alone, to show a station's memory over the whole run.
    name=${names[turn % 5]}
    kill -9 "${pids[$name]}"
    start "$name"
    if ((turn % 6 == 0)); then
        echo "minute $((turn / 6)): medium $(memory medium); station $(memory seat5)"
    fi
done
sleep 5
kill "${pids[medium]}"
wait "${pids[medium]}"
echo "$(grep -c 'is back' "$scratch/log") restarts"
grep -E -m 7 '"(finished|duplicates|corrupt|false_confirmed|confirmed|failed|simulated_s)"' "$scratch/results"
