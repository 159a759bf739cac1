#!/usr/bin/env bash
# `rollcall send` beside NORM, uftp and udpcast, in network namespaces. docs/files.md has the results and the method.
#
#   bench/files.sh [CASE...]     loss, feedback, clean, open, crowd, fast, tcp; all of them by default
#
# TOOLS chooses among rollcall, rollcall-again, norm, norm-cc, uftp, udpcast and udpcast-fec, and RUNS (3) says how often
# each is timed. The receivers of rollcall-again have taken an earlier file, so their JVMs have compiled their code.
# TUNE=1 first tries several settings of each other tool. BYTES is the file's size, ROLLCALL_FLAGS go to `send`, and
# VERBOSE=1 shows what the tools print.
# It needs iproute2, nftables, iperf3, g++, libnorm-dev, uftp and udpcast, and root or user namespaces. Nothing that it
# sends leaves the namespaces, which end with it.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C.UTF-8 PATH=$PATH:/usr/sbin

if [ "${1:-}" != --inside ]; then
    for program in ip tc nft iperf3 g++ uftp uftpd udp-sender unshare; do
        command -v $program > /dev/null || { echo "files.sh: $program is missing; see the top of this script" >&2; exit 1; }
    done
    ./rollcall send --help > /dev/null
    as_root=()
    [ "$(id -u)" = 0 ] || as_root=(--map-root-user)
    exec unshare "${as_root[@]}" --net --mount --pid --fork --kill-child --mount-proc bench/files.sh --inside "$@"
fi
shift

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM
mount -t tmpfs tmpfs /run
# shellcheck source=bench/files/network.sh
. bench/files/network.sh
# shellcheck source=bench/files/tools.sh
. bench/files/tools.sh

file=$scratch/payload
started=()

# Runs a receiver until `stop_all`. A real sender would not share its processor with them, so they give way to it.
background() {
    nice -n 10 "$@" >> "$scratch/receivers.log" 2>&1 < /dev/null &
    started+=($!)
}

# Waits until the receivers have used next to no processor time for a second.
await_idle() {
    local before=-100 now pid
    while now=$(for pid in "${started[@]}"; do cat "/proc/$pid/stat"; done | awk '{ sum += $14 + $15 } END { print sum }') &&
        [ $((now - before)) -gt 5 ]; do
        before=$now
        sleep 1
    done
}

stop_all() {
    kill "${started[@]}" 2> /dev/null || true
    wait "${started[@]}" 2> /dev/null || true
    started=()
}

# Times one transfer, from the start of the sender's process to its end, with the receivers already listening. Prints the
# seconds, the bytes on the link for each byte of the file, the datagrams that came back, and the right copies.
transfer() {
    local tool=$1 begin end whole=0 n before
    rm -rf "$scratch"/r[0-9]* && : > "$scratch/receivers.log"
    for n in $(seq "$receivers"); do mkdir "$scratch/r$n"; done
    sync
    "listen_${tool%%-*}"
    await_idle
    before="$(link_bytes) $(feedback_datagrams)"
    begin=$EPOCHREALTIME
    "send_${tool%%-*}" > "$scratch/sender.log" 2>&1 < /dev/null || true
    end=$EPOCHREALTIME
    sleep 0.5
    stop_all
    for n in $(seq "$receivers"); do
        if cmp -s "$file" "$scratch/r$n/payload"; then whole=$((whole + 1)); fi
    done
    [ -z "${VERBOSE:-}" ] || cat "$scratch/sender.log" "$scratch/receivers.log" >&2
    echo "$begin $end $before $(link_bytes) $(feedback_datagrams)" |
        awk -v bytes="$bytes" -v whole=$whole '{ printf "%.2f %.3f %d %d\n", $2 - $1, ($5 - $3) / bytes, $6 - $4, whole }'
}

# The time of a code that wastes nothing: datagrams of 1,472 bytes with no header of their own, 1 / (1 - loss) for each.
ideal_seconds() {
    awk -v bytes="$bytes" -v kbps="$kbps" -v loss="$loss" \
        'BEGIN { print kbps ? bytes * 1514 / 1472 * 8 / (1000 * kbps) / (1 - loss / 100) : 0 }'
}

# Where a tool has several settings, each is tried once, and the fastest that delivers is used.
choose_setting() {
    local settings
    mapfile -t settings < <(settings_of "$1")
    setting=${settings[0]}
    if [ ${#settings[@]} -gt 1 ]; then
        for setting in "${settings[@]}"; do
            transfer "$1" > "$scratch/try"
            echo "$(cat "$scratch/try") $setting"
        done > "$scratch/tries"
        sed "s/^/    tried $1: /" "$scratch/tries" >&2
        setting=$(sort -k4,4nr -k1,1n "$scratch/tries" | awk 'NR == 1' | cut -d' ' -f5-)
    fi
}

# A row for each tool: its median run, and the range. A run that left a copy wrong or missing comes last.
compare() {
    local tool
    echo "$name: $1"
    printf '  %-14s %8s %14s %9s %7s %11s %9s %7s\n' tool seconds range 'of ideal' Mb/s 'link bytes' feedback whole
    for tool in ${TOOLS:-$2}; do
        choose_setting "$tool"
        for _ in $(seq "${RUNS:-3}"); do transfer "$tool"; done > "$scratch/runs"
        sort -k4,4nr -k1,1n "$scratch/runs" | awk -v tool="$tool" -v ideal="$(ideal_seconds)" -v bytes="$bytes" -v all="$receivers" '
            { row[NR] = $0; whole += $4; if (NR == 1 || $1 < least) least = $1; if ($1 > most) most = $1 }
            END {
                split(row[int(NR / 2) + 1], median)
                printf "  %-14s %8.2f %14s %9s %7.1f %11.3f %9d %7s\n", tool, median[1], sprintf("%.2f-%.2f", least, most),
                    ideal ? sprintf("%.3f", median[1] / ideal) : "-", bytes * 8e-6 / median[1], median[2], median[3],
                    whole "/" all * NR
            }'
    done
}

# TCP's rate through the bottleneck, alone and while a transfer runs beside it.
share() {
    local tool alone beside
    echo "$name: $1"
    printf '  %-14s %11s %12s %7s\n' tool 'alone, Mb/s' 'beside, Mb/s' share
    alone=$(tcp_mbps 5)
    for tool in ${TOOLS:-$2}; do
        setting=$(settings_of "$tool" | awk 'NR == 1')
        for _ in $(seq "${RUNS:-3}"); do
            transfer "$tool" > /dev/null &
            until [ "$(link_bytes)" -gt "${mark:=$(($(link_bytes) + 1000000))}" ]; do sleep 0.2; done
            beside=$(tcp_mbps 15)
            wait $!
            unset mark
            awk -v tool="$tool" -v alone="$alone" -v beside="$beside" \
                'BEGIN { printf "  %-14s %11.2f %12.2f %7.2f\n", tool, alone, beside, beside / alone }'
        done
    done
}

tcp_mbps() {
    at r1 iperf3 --server --one-off > /dev/null &
    sleep 0.3
    at s iperf3 --client "$(address_of 1)" --time "$1" --format m | awk '/receiver/ { print $(NF - 2) }'
}

all='rollcall rollcall-again norm uftp udpcast udpcast-fec'
[ $# -gt 0 ] || set -- loss feedback clean open crowd fast tcp
build_peers
for name in "$@"; do
    receivers=10 bytes=20000000 kbps=8000 loss=10 lossy=data
    case $name in
        loss) job=(compare '10 receivers behind 8 Mb/s, each losing 10 % of the data' "$all") ;;
        feedback) lossy=all job=(compare 'the same, with 10 % of every datagram lost, both ways' "$all") ;;
        clean) loss=0 job=(compare '10 receivers behind 8 Mb/s, with no loss' 'rollcall rollcall-again norm uftp udpcast') ;;
        open) kbps=0 job=(compare '10 receivers with no bottleneck, each losing 10 % of the data' "$all") ;;
        crowd) receivers=50 job=(compare '50 receivers behind 8 Mb/s, each losing 10 % of the data' "$all") ;;
        fast)
            receivers=1 bytes=1000000000 kbps=0 loss=0
            job=(compare '1 GB to one receiver, with no bottleneck and no loss' 'rollcall norm uftp udpcast')
            ;;
        tcp) receivers=1 loss=0 job=(share 'one TCP flow beside a transfer, through 8 Mb/s' rollcall) ;;
        *) echo "files.sh: there is no case $name; see the top of this script" >&2; exit 2 ;;
    esac
    bytes=${BYTES:-$bytes}
    head -c "$bytes" /dev/urandom > "$file"
    build_network
    "${job[@]}"
    remove_network
done
