#!/usr/bin/env bash
# The two tables of docs/comparison.md for today's Wi-Fi: the protocols side by side, and rollcall's own rate beside fixed ones.
# With the argument `protocols` or `rates`, only that table.
set -euo pipefail
cd "$(dirname "$0")/.."

read -ra rollcall <<< "${ROLLCALL:-./rollcall}"

# Prints the goodput and the overall delivery of each run, a line for each.
measure() {
    local protocols=$1 changes=() change
    for change in "${@:2}"; do changes+=(--set "$change"); done
    "${rollcall[@]}" run examples/wifi6-hall.yaml --json --protocol "$protocols" "${changes[@]}" 2> /dev/null |
        awk -F '[":, ]+' '
            $2 == "protocol" { isNew = 1; goodput = delivered = "" }
            isNew && $2 == "goodput_mbps" && goodput == "" { goodput = $3 }
            isNew && $2 == "overall_delivery_ratio" && delivered == "" { delivered = $3 }
            isNew && goodput != "" && delivered != "" { print goodput, delivered; isNew = 0 }'
}

protocols_row() {
    measure plain,dms,gcr-ur,gcr-ba-slots,gcr-ba,rollcall-slots,rollcall duration=1.5 warm-up=0.5 "${@:2}" \
        'protocols={gcr-ba-slots: {base: gcr-ba, triggers: off}, rollcall-slots: {base: rollcall, triggers: off}}' |
        awk -v name="$1" '{ cells = cells sprintf(" %.1f |", $1) } END { print "| " name " |" cells }'
}

# A fixed rate counts only if it delivers 99 %.
rates_row() {
    local auto mcs
    auto=$(measure rollcall phy.mcs=auto "${@:4}")
    for mcs in $(seq "$2" "$3"); do echo "$mcs $(measure rollcall "phy.mcs=$mcs" "${@:4}")"; done |
        awk -v name="$1" -v auto="${auto% *}" -v delivered="${auto#* }" '
            $3 >= 0.99 && $2 > best { best = $2; mcs = $1 }
            END { printf "| %s | %.1f | %.1f | %.1f | %d | %.2f |\n", name, auto, 100 * delivered, best, mcs, auto / best }'
}

if [ "${1:-protocols}" = protocols ]; then
    echo "| Case | \`plain\` | \`dms\` | \`gcr-ur\` | \`gcr-ba\`, no triggers | \`gcr-ba\` | \`rollcall\`, no triggers | \`rollcall\` |"
    echo '|---|--:|--:|--:|--:|--:|--:|--:|'
    protocols_row '1 member' stations.1.count=1
    for members in 10 30 100; do protocols_row "$members members" "stations.1.count=$members"; done
    protocols_row 'No loss, 1 member' channel.data-loss=0 stations.1.count=1
    protocols_row 'No loss' channel.data-loss=0
    protocols_row '30 % loss' channel.data-loss=30%
    protocols_row 'From an access point' stations.0.role=ap
    protocols_row '802.11n, MCS 7' phy.standard=802.11n
    protocols_row '802.11ac, MCS 9, 80 MHz' 'phy={standard: 802.11ac, mcs: 9, width: 80}'
fi

if [ "${1:-rates}" = rates ]; then
    echo "| Case | \`auto\` | Delivered, % | Best fixed | Its MCS | Ratio |"
    echo '|---|--:|--:|--:|--:|--:|'
    path_loss='model: log-distance, exponent: 3'
    within() { echo "stations.1={name: seat, count: 10, place: disk, radius: $1}"; }
    rates_row '10 % loss at every rate' 10 11
    rates_row 'Within 12 m' 8 10 "channel={$path_loss}" "$(within 12)"
    rates_row 'Within 25 m' 6 8 "channel={$path_loss}" "$(within 25)"
    rates_row 'Within 45 m' 2 4 "channel={$path_loss}" "$(within 45)"
    rates_row 'Within 15 m, Rayleigh fading' 4 8 "channel={$path_loss, fading: rayleigh}" "$(within 15)"
    rates_row 'Within 15 m, Rician fades of 20 ms' 4 7 "channel={$path_loss, fading: rician, coherence: 20 ms}" "$(within 15)"
    rates_row 'Three members move at 8 m/s, for 10 s' 3 6 "channel={$path_loss}" duration=10 'stations.0.at=[30, 30]' \
        'stations.1={name: seat, count: 3, place: random, area: [60, 60], move: {model: random-waypoint, speed: 8}}'
fi
