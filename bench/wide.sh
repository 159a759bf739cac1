#!/usr/bin/env bash
# Times every feature through the interface that users call, at a usual size and at ten times that.
#
#   bench/wide.sh [PATTERN...]     the rows whose names hold one of these regular expressions; all by default
#
# It prints a Markdown table. Times are the CPU seconds of all of a row's processes, and memory is the peak of the largest.
# The ratio leaves the program's start out of both times. It may be 12, or 1.2 times the growth of the work where that is
# more than tenfold. The exit status is 1 if a ratio is higher or a command fails.
# ROLLCALL is the command, and ROLLCALL_CLASS_PATH the jars for the rows of the Java API. SCALE multiplies every size.
# It needs GNU time. Rows that lack javac, iperf3, iproute2 or network namespaces say so. Nothing that it sends leaves
# loopback or its own namespaces, which end with it.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C.UTF-8 PATH=$PATH:/usr/sbin
export ROLLCALL=${ROLLCALL:-./rollcall}

[ -x /usr/bin/time ] || { echo "wide.sh: GNU time is missing. On Debian: apt-get install time" >&2; exit 1; }
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM
patterns=("$@")
failures=0

# shellcheck source=bench/wide/scenarios.sh
. bench/wide/scenarios.sh
# shellcheck source=bench/wide/commands.sh
. bench/wide/commands.sh

# Runs the command that a row measures. Its output goes to $dir/out.
timed() {
    /usr/bin/time -o "$dir/time" -f '%U %S %M' "$@" > "$dir/out" 2> "$dir/log" < /dev/null
}

is_chosen() {
    local pattern
    for pattern in "${patterns[@]:-.}"; do
        [[ $1 =~ $pattern ]] && return
    done
    return 1
}

# Calls COMMAND with the size in $n and an empty folder in $dir, and prints its seconds, megabytes and work.
# The work is the size, unless the command sets $work. It runs in a shell of its own, so that `set -e` holds in it.
measure() (
    set -e
    n=$1 work=$1 dir=$scratch/row
    rm -rf "$dir" && mkdir "$dir"
    "${@:2}"
    awk -v work="$work" '{ print $1 + $2, $3 * 1.024 / 1000, work }' "$dir/time"
)

# NAME WHAT-GROWS USUAL-SIZE COMMAND...
row() {
    local name=$1 what=$2 size=$(($3 * ${SCALE:-1})) factor status
    is_chosen "$name" || return 0
    : > "$scratch/figures"
    for factor in 1 10; do
        set +e
        measure $((size * factor)) "${@:4}" >> "$scratch/figures"
        status=$?
        set -e
        if [ -e "$scratch/row/lacks" ]; then
            echo "| $name | $size $what | | | | | Skipped: it needs $(cat "$scratch/row/lacks") |"
            return
        elif [ $status != 0 ]; then
            echo "| $name | $size $what | | | | | **Failed** |"
            tail -n 5 "$scratch/row/log" >&2 || true
            failures=$((failures + 1))
            return
        fi
    done
    paste -s "$scratch/figures" | awk -v name="$name" -v size="$size $what" -v start="$start" '{
        ratio = ($4 - start) / ($1 - start > 0.1 ? $1 - start : 0.1)
        growth = $6 / $3
        slow = ratio > 1.2 * (growth > 10 ? growth : 10)
        printf "| %s | %s | %.1f | %.1f | %.0f, %.0f | %s | %s |\n", name, size, $1, $4, $2, $5,
            sprintf(slow ? "**%.1f, too slow**" : "%.1f", ratio), (growth >= 10.5 ? sprintf("%.0f", growth) : "")
        exit slow
    }' || failures=$((failures + 1))
}

# The first call may build the program.
$ROLLCALL --version > /dev/null
start=$(measure 1 rollcall --version | cut -d' ' -f1)
echo "| Feature | Usual size | Seconds | At ten times | Peak MB | Ratio | Growth of the work |"
echo "|---|---|--:|--:|--:|--:|--:|"

row 'Channel: disk' stations 300 in_field '{model: disk, sense-range: 330 m}'
row 'Channel: links' stations 250 on_links
row 'Channel: friis' stations 100 in_field '{model: friis}'
row 'Channel: two-ray' stations 100 in_field '{model: two-ray}'
row 'Channel: log-distance, with fading' stations 100 in_field '{model: log-distance, exponent: 2.4, shadowing: 4 dB, fading: nakagami}'
row 'Channel: bursts and bit errors' members 40 in_hall gcr-ur 'channel={bit-error-rate: 1e-5, bursts: {good: 90 ms, bad: 7 ms}}'
row 'Movement: random waypoints' stations 100 moving random_walks
row 'Movement: a trace' stations 100 moving traced_walks
row 'Learnt membership' members 30 in_hall bmmm mac.membership=learnt

row 'Protocols: unacknowledged' members 20 in_hall plain,rts-only,robust,risk-rts,emcd,lprmp,rbrp duration=0.6
row 'Protocols: presumed' members 20 in_hall lbp,lbp-i,nop,dbp,pbp,nlbp,ndbp,npbp,nak-poll duration=0.3
row 'Protocols: polling' members 20 in_hall bmmm,lamm,bmw,rrar,mmfp,chain,mmp duration=0.3
row 'Protocols: all answer at once' members 20 in_hall tang-gerla,bsma duration=0.1
row 'Protocols: tones and pulses' members 10 signalling tbp,bpbt,rmac,back,beam,arb-nack
row 'Protocols: dms and GCR' members 25 in_hall dms,gcr-ur,gcr-ba duration=1.5
row 'Protocols: rollcall' members 25 in_hall rollcall duration=1.5
row 'Protocols: rollcall, all sending' stations 15 all_sending rollcall
row 'Packet radios' members 25 in_hall rollcall 'radio={kind: packet, latency: 2 ms, jitter: 1 ms}' duration=1.5
row 'Packet radios, all sending' stations 15 all_sending rollcall 'radio={kind: packet}'

row '802.11n: unicast to an access point' stations 15 uplink '{standard: 802.11n, mcs: 5, width: 40}'
row '802.11ac: rate control' stations 15 uplink '{standard: 802.11ac, mcs: auto, width: 80}' 'channel={model: log-distance}'
row '802.11ax: groups' members 20 in_hall dms,gcr-ba,rollcall 'phy={standard: 802.11ax, mcs: 6}' duration=0.3
row 'Access points, with roaming' 'access points' 6 campus

row 'Many flows' flows 600 many flows
row 'Many groups' groups 200 many groups
row 'A long queue, with lifetimes' messages 6000 many backlog
row 'Many events, in JSON' events 3000 many events
row 'Stations listed in YAML' stations 1000 many listed_stations
row 'A station file' stations 1000 many stations_in_csv
row 'A traffic file' messages 50000 many messages_in_csv
row 'A capture as traffic' messages 20000 many messages_in_capture

row 'Results as JSON' stations 300 recording --json
row 'Writing a capture' stations 300 recording --pcap air.pcapng
row 'A report' stations 300 recording --report report.html
row 'A message log' stations 300 recording --messages messages.jsonl
row 'Sweep: seeds' seeds 40 sweep_seeds
row 'Sweep: values' values 20 sweep_values

row 'decode' 's of air' 20 decoding
row 'decode --json' 's of air' 20 decoding --json
row 'encode' stations 40 encoding
row 'check' stations 200 reading_capture check
row 'conform' networks 4 counted conform --protocol gcr-ba --networks
row 'conform --modern' networks 3 counted conform --modern --protocol dms --networks
row 'fuzz' frames 4000 counted fuzz --count
row 'fuzz --modern' frames 4000 counted fuzz --modern --count
row 'fuzz --parser' frames 1000 counted fuzz --parser "$ROLLCALL decode - --json" --count
row 'analyze' members 10 analyzing
row 'reproduce' 'seconds a run' 2 reproducing

row 'Testbed: stations' processes 2 testbed_stations
row 'Testbed: frames' 'ms simulated' 200 testbed_frames
row 'TAP: TCP' MB 1 tcp_over_tap
row 'Links: a large file' MB 10 transfer one_file
row 'Links: many files' files 500 transfer small_files
row 'Java API: Simulator' stations 300 embedded
row 'Java API: LiveStation' kB 300 file_cast

[ $failures = 0 ] || { echo "wide.sh: $failures of the rows failed or grew too much" >&2; exit 1; }
