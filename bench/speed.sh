#!/usr/bin/env bash
# Runs Rollcall beside ns-2 and ns-3 on the same work, and then beside itself: with powers, with more stations, for longer.
# Times are CPU seconds of the whole process, and the best of the rounds, since other load only ever adds time.
# Usage: bench/speed.sh [ns2|ns3|sinr|scale]...      All by default. ROUNDS is 3 unless it is set.
# On Debian it needs: apt-get install time ns2 g++ ns3 libns3-dev libgsl-dev
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "speed.sh: $1" >&2
    exit 1
}

# Runs a command, and adds its seconds and peak MB to the file of that name.
measure() {
    local name=$1
    shift
    /usr/bin/time -o "$work/time" -f '%U %S %M' "$@" > "$work/$name.out" 2> "$work/log" || fail "$* failed: $(tail -n 3 "$work/log")"
    awk '{ print $1 + $2, $3 / 1000 }' "$work/time" >> "$work/$name"
}

# NAME SCENARIO STATIONS SECONDS [FLAG...]
ours() {
    measure "$1" ./rollcall run "examples/$2.yaml" --set "stations.0.count=$3" --set "duration=$4" "${@:5}"
}

# NAME FLAG... Prints ns-3's seconds for 100 simulated ones. That run could take half an hour, so it runs once for 1 s and
# once for 6, and the line through them is extended.
ns3_seconds() {
    measure "$1-short" "$work/ns3" "${@:2}" --duration=1
    measure "$1-long" "$work/ns3" "${@:2}" --duration=6
    ratio "$(seconds "$1-short") + 99 / 5 * ($(seconds "$1-long") - $(seconds "$1-short"))"
}

seconds() { sort -n "$work/$1" | awk 'NR == 1 { print $1 }'; }
megabytes() { sort -n -k 2 "$work/$1" | awk 'END { print $2 }'; }
frames() { sed -n 's/^.*: \([0-9]*\) frames sent.*/\1/p' "$work/$1.out"; }
delivered() { awk '$1 == "plain" { print $2; exit }' "$work/$1.out"; }
ratio() { awk "BEGIN { print $1 }"; }
rounds() { seq "${ROUNDS:-3}"; }

ns2() {
    command -v ns > /dev/null || fail "ns-2 is missing; the top of this script names the packages"
    printf '%-10s %9s %7s %14s\n' "100 s" rollcall ns-2 "times as fast"
    for case in cell:50 grid:1024; do
        local scenario=${case%:*} count=${case#*:} us theirs
        for _ in $(rounds); do
            ours "$scenario" "$scenario" "$count" 100
            measure "$scenario-ns2" ns bench/ns2-peer.tcl "--scenario=$scenario" "--count=$count" --duration=100
        done
        us=$(seconds "$scenario") theirs=$(seconds "$scenario-ns2")
        printf '%-10s %9.1f %7.1f %14.1f\n' "$scenario $count" "$us" "$theirs" "$(ratio "$theirs / $us")"
    done
}

ns3() {
    g++ -std=c++17 -O2 -DNDEBUG -o "$work/ns3" bench/ns3-peer.cc -lns3-{wifi,propagation,mobility,network,core} ||
        fail "ns-3 or g++ is missing; the top of this script names the packages"
    printf '%-10s %9s %7s %14s\n' "100 s" rollcall ns-3 "times as fast"
    for case in cell:50 grid:1024 uplink:10 uplink:50; do
        local scenario=${case%:*} count=${case#*:} us theirs
        for _ in $(rounds); do
            if [ "$scenario" = uplink ]; then
                measure "$case" ./rollcall run examples/uplink.yaml --set "stations.1.count=$count" --set duration=100 \
                    --set phy.standard=802.11ax
            else
                ours "$case" "$scenario" "$count" 100
            fi
        done
        us=$(seconds "$case") theirs=$(ns3_seconds "$case" "--scenario=$scenario" "--count=$count")
        printf '%-10s %9.1f %7.0f %14.0f\n' "$scenario $count" "$us" "$theirs" "$(ratio "$theirs / $us")"
    done
}

# With these powers a grid frame is decoded up to 250 m, as on the disk, but it interferes much farther.
sinr() {
    local powers=(--set 'channel={model: two-ray}')
    local rim=(--set 'radio={power: 0.2818 W, receive-threshold: 3.65e-10 W, sense-threshold: 3.65e-10 W}')
    for _ in $(rounds); do
        ours cell-disk cell 50 20
        ours cell-sinr cell 50 20 "${powers[@]}"
        ours grid-disk grid 1024 10
        ours grid-sinr grid 1024 10 "${powers[@]}" "${rim[@]}"
    done
    printf '%-16s %7s %8s %6s\n' "" disk two-ray ratio
    for case in "cell 50, 20 s" "grid 1024, 10 s"; do
        local disk with_powers
        disk=$(seconds "${case%% *}-disk") with_powers=$(seconds "${case%% *}-sinr")
        printf '%-16s %7.1f %8.1f %6.1f\n' "$case" "$disk" "$with_powers" "$(ratio "$with_powers / $disk")"
    done
    ours grid-exact grid 1024 10 "${powers[@]}" "${rim[@]}" --set channel.interference=exact
    echo "The grid delivers $(delivered grid-sinr) %. With the exact sum it delivers $(delivered grid-exact) %, and takes $(seconds grid-exact) s."
}

# The second and the third send the same number of frames. The largest runs once, and for over a second, because memory is
# at its peak when the audit holds a second's messages.
scale() {
    local cases=(1000:10 1000:100 10000:10)
    for _ in $(rounds); do
        for case in "${cases[@]}"; do
            ours "$case" grid "${case%:*}" "${case#*:}"
        done
    done
    ours 100000:1.3 grid 100000 1.3
    ours idle grid 1000 10 --set protocol=rollcall --set traffic.0.per-second=0.1
    printf '%8s %8s %8s %10s %8s\n' stations duration seconds us/frame "peak MB"
    for case in "${cases[@]}" 100000:1.3; do
        printf '%8d %8s %8.1f %10.1f %8.0f\n' "${case%:*}" "${case#*:}" "$(seconds "$case")" \
            "$(ratio "1e6 * $(seconds "$case") / $(frames "$case")")" "$(megabytes "$case")"
    done
    printf 'From 1,000 to 10,000 stations a frame takes %.2f times as long.\n' \
        "$(ratio "$(seconds 10000:10) / $(frames 10000:10) / $(seconds 1000:100) * $(frames 1000:100)")"
    printf '1,000 nearly idle rollcall stations take %.0f MB.\n' "$(megabytes idle)"
}

[ -x /usr/bin/time ] || fail "GNU time is missing; the top of this script names the packages"
[ $# -gt 0 ] || set -- ns2 ns3 sinr scale
./rollcall --version > /dev/null
for part in "$@"; do
    case $part in
        ns2) ns2 ;;
        ns3) ns3 ;;
        sinr) sinr ;;
        scale) scale ;;
        *) fail "there is no part $part; give ns2, ns3, sinr or scale" ;;
    esac
    echo
done
