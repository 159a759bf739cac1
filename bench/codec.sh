#!/usr/bin/env bash
# The speed of the frame tools, in CPU time of whole processes, each in a heap of 64 MB.
#   bench/codec.sh [cell]    decode and check beside tshark, on a million frames
#   bench/codec.sh others    the same on other protocols, PHYs and formats; and encode, and writing a capture
#   bench/codec.sh headers   headers a second, under JMH
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C.UTF-8 ROLLCALL_JAVA_OPTS=-Xmx64m

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cpu_seconds() {
    local TIMEFORMAT='%U %S'
    { time "$@" > /dev/null 2> "$scratch/log"; } 2> "$scratch/time" || { cat "$scratch/log" >&2; exit 1; }
    awk '{ printf "%.2f", $1 + $2 }' "$scratch/time"
}

# Takes the capture's name, and the arguments of run.
record() {
    local name=$1
    shift
    ROLLCALL_JAVA_OPTS='' ./rollcall run "$@" --pcap "$scratch/$name" > /dev/null
}

# tshark prints ten fields of the header, while decode --json prints every field and the body.
compare() {
    command -v tshark > /dev/null || { echo "tshark is missing. On Debian: apt-get install tshark" >&2; exit 1; }
    local file=$scratch/$1 json plain check theirs
    json=$(cpu_seconds ./rollcall decode "$file" --json)
    plain=$(cpu_seconds ./rollcall decode "$file")
    check=$(cpu_seconds ./rollcall check "$file")
    theirs=$(cpu_seconds tshark -n -r "$file" -o wlan.check_checksum:TRUE -T fields -e frame.number -e wlan.fc.type \
        -e wlan.fc.subtype -e wlan.duration -e wlan.ra -e wlan.ta -e wlan.seq -e wlan.frag -e wlan.fc.retry -e wlan.fcs.status)
    awk -v name="$1" -v json="$json" -v plain="$plain" -v check="$check" -v theirs="$theirs" 'BEGIN {
        printf "%s: decode --json %.2f s, tshark -T fields %.1f s: %.1f times as fast\n", name, json, theirs, theirs / json
        printf "%s: check %.2f s, decode %.2f s: %.1f times as long\n", name, check, plain, check / plain }'
}

cell() {
    record cell.pcap examples/cell.yaml --set mac.rts-threshold=0 --set duration=100
    compare cell.pcap
}

others() {
    local grid=(examples/grid.yaml --set stations.0.count=1024 --set duration=20) with without
    record rollcall.pcap examples/lecture-hall.yaml --protocol rollcall --set duration=60
    compare rollcall.pcap
    record gcr-ba-ax.pcapng examples/wifi6-hall.yaml --protocol gcr-ba --set duration=20
    compare gcr-ba-ax.pcapng
    without=$(ROLLCALL_JAVA_OPTS='' cpu_seconds ./rollcall run "${grid[@]}")
    with=$(ROLLCALL_JAVA_OPTS='' cpu_seconds ./rollcall run "${grid[@]}" --pcap "$scratch/grid.pcap")
    gzip -1 "$scratch/grid.pcap"
    compare grid.pcap.gz
    echo "grid: run $without s, and $with s with --pcap"
    ./rollcall decode "$scratch/rollcall.pcap" --json > "$scratch/lines"
    with=$(cpu_seconds ./rollcall encode "$scratch/lines" --pcap "$scratch/again.pcap")
    cmp "$scratch/rollcall.pcap" "$scratch/again.pcap"
    echo "rollcall.pcap: encode $with s for $(wc -l < "$scratch/lines") frames"
}

headers() {
    mvn -B -q -Dquick -Dmaven.test.skip=true -Pbenchmarks -pl bench/jmh -am package
    java -cp 'bench/jmh/target/classes:bench/jmh/target/lib/*' org.openjdk.jmh.Main HeaderBenchmark -f 1 -wi 3 -w 1 -i 5 -r 1 -tu us -prof gc |
        grep -E '^(Benchmark|HeaderBenchmark.parseHeaders( |:gc.alloc.rate.norm))'
}

case ${1:-cell} in
    cell | others | headers) "${1:-cell}" ;;
    *) echo "usage: bench/codec.sh [cell | others | headers]" >&2; exit 2 ;;
esac
