#!/usr/bin/env bash
# Every protocol in three settings, as the table of figures in docs/comparison.md. Arguments go to each sweep, such as --plugin.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# On a channel with no capture, the CTS frames of tang-gerla and bsma always collide unless their energy counts.
flags=(--protocol all --seeds 3 --set protocols.tang-gerla.energy=on --set protocols.bsma.energy=on
    --set protocols.rbrp.slot-size=1000 "$@")
measure() {
    ./rollcall sweep "examples/$2.yaml" --out "$work/$1" "${flags[@]}" "${@:3}" > /dev/null
}
measure 1 lecture-hall --set duration=5
measure 2 lecture-hall --set stations.1.count=50 --set channel.control-loss=5% \
    --set 'traffic.0={from: ap, to: class, size: 1000, pattern: poisson, per-second: 40}'
measure 3 five-sources --set duration=30

echo '| Protocol | A: delivered | goodput | latency | false | B: delivered | goodput | latency | false | C: delivered | goodput | latency | false |'
echo '|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|'
awk -F, '
    { sub(/\r$/, "") }
    FNR == 1 { setting++; for (i = 1; i <= NF; i++) column[$i] = i; next }
    {
        id = $column["protocol"]
        if (!(id in known)) { known[id]; order[++count] = id }
        key = id SUBSEP setting
        runs[key]++
        delivered[key] += 100 * $column["overall_delivery_ratio"]
        goodput[key] += $column["goodput_mbps"]
        latency[key] += $column["latency_us.mean"] / 1000
        claims[key] += $column["outcomes.confirmed"] + $column["outcomes.presumed"]
        wrong[key] += $column["deliveries.false_confirmed"] + $column["deliveries.false_presumed"]
    }
    END {
        for (row = 1; row <= count; row++) {
            printf "| `%s` |", order[row]
            for (s = 1; s <= setting; s++) {
                key = order[row] SUBSEP s
                printf " %.1f | %.2f | %.1f | %s |", delivered[key] / runs[key], goodput[key] / runs[key], latency[key] / runs[key],
                    claims[key] == 0 ? "" : wrong[key] == 0 ? "0" : sprintf("%.2f", 100 * wrong[key] / claims[key])
            }
            print ""
        }
    }' "$work"/[123]/results.csv
