#!/usr/bin/env bash
# Runs networks of 1,024 stations with the exact sum of interference and with the estimate, and compares their delivery and CPU seconds.
# Usage: bench/interference.sh [SECONDS]      That many simulated seconds of each, 2 by default.
# On Debian it needs: apt-get install time
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C

duration=${1:-2}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# NAME CHANNEL PLACEMENT [FLAG...]
compare() {
    local figures=()
    for sum in exact estimated; do
        /usr/bin/time -o "$work/time" -f '%U %S' ./rollcall run examples/grid.yaml --set "duration=$duration" \
            --set "channel={$2, interference: $sum}" --set "stations=[{name: node, count: 1024, $3}]" "${@:4}" > "$work/out"
        figures+=("$(awk '$1 == "plain" { print $2; exit }' "$work/out")" "$(awk '{ print $1 + $2 }' "$work/time")")
    done
    printf '%-28s %9.2f %9.2f %8.1f %10.1f\n' "$1" "${figures[0]}" "${figures[2]}" "${figures[1]}" "${figures[3]}"
}

# The radio of the ns-2 papers, which senses energy from the level at which it decodes.
rim=(--set 'radio={power: 0.2818 W, receive-threshold: 3.65e-10 W, sense-threshold: 3.65e-10 W}')
ofdm=(--set 'phy={standard: 802.11a, rate: 6 Mb/s, control-rate: 6 Mb/s}')
ax=(--set 'phy={standard: 802.11ax, mcs: 4}'
    --set 'traffic=[{from: node*, to: next, size: 1500, pattern: poisson, per-second: 5}]')

./rollcall --version > /dev/null
printf '%-28s %19s %19s\n' "" "delivered, %" "CPU seconds"
printf '%-28s %9s %9s %8s %10s\n' "" exact estimated exact estimated
compare "two-ray, at random" "model: two-ray" "place: random, area: [3200, 3200]" "${rim[@]}"
compare "two-ray, on a dense grid" "model: two-ray" "place: grid, spacing: 50" "${rim[@]}"
compare "friis" "model: friis" "place: random, area: [12000, 12000]" "${ofdm[@]}"
compare "log-distance" "model: log-distance" "place: random, area: [800, 800]" "${ofdm[@]}"
compare "with shadowing and fading" "model: log-distance, shadowing: 6 dB, fading: rayleigh" "place: random, area: [1200, 1200]" "${ofdm[@]}"
compare "802.11ax, unicast" "model: log-distance, exponent: 3.5" "place: grid, spacing: 12" "${ax[@]}"
