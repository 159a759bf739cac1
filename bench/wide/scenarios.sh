# shellcheck shell=bash disable=SC2154 # $n and $dir come from `measure`.
# The scenarios of bench/wide.sh. Each function prints one of size $n, and writes the files that it names into $dir.

# The side in metres of a square in which each of $n stations has about twenty others within 250 m.
side() {
    awk -v n="$n" 'BEGIN { printf "%d", 97 * sqrt(n) }'
}

# Prints what the awk statement prints for each i from 1 to $n.
for_each() {
    awk -v n="$n" -v side="$(side)" "BEGIN { srand(23); for (i = 1; i <= n; i++) { $1 } }"
}

field_traffic() {
    cat << END
duration: 2 s
phy: {standard: 802.11a, rate: 12 Mb/s}
traffic:
  - {from: s*, to: broadcast, size: 310, pattern: poisson, per-second: 7}
  - {from: s*, to: {neighbours: 1}, size: 870, pattern: poisson, per-second: 3}
END
}

field() {
    field_traffic
    echo "stations: [{name: s, count: $n, place: random, area: [$(side), $(side)]${1:+, $1}}]"
}

# Each station hears the seven before it and the seven after it.
ring_of_links() {
    field_traffic
    printf 'stations: [{name: s, count: %d}]\nchannel:\n  model: links\n  links:\n' "$n"
    for_each 'for (k = -7; k <= 7; k++) if (k) printf "  - {from: s%d, to: s%d, loss: %.2f}\n", i, (i + k + n - 1) % n + 1, rand() / 5'
}

random_walks() {
    field 'move: {model: random-waypoint, speed: [2, 17], pause: 1 s}'
}

# A new heading for each station twice a second, as a simulator of road traffic writes them.
traced_walks() {
    # shellcheck disable=SC2016 # The dollars are ns-2's.
    for_each 'printf "$node_(%d) set X_ %.1f\n$node_(%d) set Y_ %.1f\n", i - 1, side * rand(), i - 1, side * rand()
        for (t = 0; t < 100; t += 0.5) printf "$ns_ at %.1f \"$node_(%d) setdest %.1f %.1f 13\"\n", t, i - 1, side * rand(), side * rand()
    ' > "$dir/walks.tcl"
    field_traffic
    echo "stations: [{name: s, count: $n, move: {file: walks.tcl}}]"
}

hall() {
    cat << END
duration: 3 s
phy: {standard: 802.11a, rate: 36 Mb/s, control-rate: 12 Mb/s}
channel: {data-loss: 6 %}
stations: [{name: source}, {name: seat, count: $n, place: disk, radius: 70 m}]
groups: {class: [seat*]}
traffic: [{from: source, to: class, size: 730}]
END
}

swarm() {
    cat << END
duration: 1.5 s
phy: {standard: 802.11a, rate: 36 Mb/s, control-rate: 12 Mb/s}
channel: {data-loss: 6 %}
stations: [{name: s, count: $n, place: disk, radius: 70 m}]
groups: {all: [s*]}
traffic: [{from: s*, to: all, size: 230, pattern: poisson, per-second: 9}]
END
}

basic_service_set() {
    cat << END
duration: 2.5 s
stations: [{name: ap, role: ap}, {name: s, count: $n, place: disk, radius: 25 m}]
traffic: [{from: s*, to: ap, size: 1130, start: 1 s}, {from: ap, to: s1, size: 1130, start: 1 s}]
END
}

# Twelve walking stations for each access point, and one stream to all of them.
access_points() {
    local side
    side=$(awk -v n="$n" 'BEGIN { printf "%d", 300 * sqrt(n) }')
    cat << END
duration: 4 s
protocol: gcr-ba
phy: {standard: 802.11a, rate: 24 Mb/s}
stations:
  - {name: ap, role: ap, count: $n, place: grid, spacing: 300 m}
  - {name: s, count: $((12 * n)), place: random, area: [$side, $side], move: {model: random-waypoint, speed: [5, 30]}}
groups: {all: [s*]}
traffic: [{from: ap1, to: all, size: 640, per-second: 10, start: 1 s}]
END
}

# The same stations at both sizes, so that only the list grows.
small_cell() {
    printf 'duration: %s\nphy: {rate: 54 Mb/s, control-rate: 24 Mb/s}\n' "$1"
    echo 'stations: [{name: s, count: 30, place: disk, radius: 50 m}]'
}

flows() {
    small_cell '20 s'
    echo 'traffic:'
    for_each 'printf "  - {name: f%d, from: s%d, to: s%d, size: 90, pattern: poisson, per-second: 0.3}\n", i, i % 30 + 1, (i + 7) % 30 + 1'
}

groups() {
    small_cell '20 s'
    printf 'protocol: bmmm\ngroups:\n'
    for_each 'printf "  g%d: [s%d, s%d, s%d]\n", i, (i + 1) % 30 + 1, (i + 5) % 30 + 1, (i + 11) % 30 + 1'
    echo 'traffic:'
    for_each 'printf "  - {from: s%d, to: g%d, size: 90, pattern: poisson, per-second: 0.4}\n", i % 30 + 1, i'
}

# Twice what the air can carry, so that $n messages wait, and about half of all expire.
backlog() {
    cat << END
duration: $((n / 2000))
protocol: [gcr-ba, rollcall]
phy: {rate: 54 Mb/s, control-rate: 24 Mb/s}
channel: {data-loss: 6 %}
mac: {queue: 65536, lifetime: $((n / 6000)) s}
stations: [{name: a}, {name: b}]
traffic: [{from: a, to: b, size: 1100, pattern: poisson, per-second: 6000}]
END
}

# Restarts, joins, leaves, moves and changes of loss, five hundred a second, as a saved run holds them.
events() {
    echo "{\"duration\": $((n / 500 + 1)), \"protocol\": \"gcr-ba\", \"phy\": {\"rate\": 54}, \"groups\": {\"g\": [\"s1?\"]},"
    echo '"stations": [{"name": "s", "count": 60, "place": "disk", "radius": 50}],'
    echo '"traffic": [{"from": "s1", "to": "g", "size": 200, "per-second": 50}], "events": ['
    for_each 's = "\"s" int(2 + 59 * rand()) "\""
        kind[0] = "\"start\": " s; kind[1] = "\"join\": [" s ", \"g\"]"; kind[2] = "\"leave\": [" s ", \"g\"]"
        kind[3] = "\"move\": [" s ", [" int(200 + 90 * rand()) ", 0]]"; kind[4] = "\"set\": {\"channel.data-loss\": " (i % 7) / 100 "}"
        printf "{\"at\": %.3f, %s}%s\n", i / 500, kind[i % 5], i < n ? "," : ""'
    echo ']}'
}

brief_traffic() {
    printf 'duration: 1 s\ntraffic: [{from: s*, to: broadcast, size: 90, pattern: poisson, per-second: 1}]\n'
}

listed_stations() {
    brief_traffic
    echo 'stations:'
    for_each 'printf "  - {name: s%d, at: [%.1f, %.1f]}\n", i, side * rand(), side * rand()'
}

stations_in_csv() {
    { echo 'name;x (m);y (m)' && for_each 'printf "s%d;%.1f;%.1f\n", i, side * rand(), side * rand()'; } > "$dir/stations.csv"
    brief_traffic
    echo 'stations: [{file: stations.csv}]'
}

# FILE, whose messages come a thousand a second.
replayed() {
    printf 'duration: %d\nphy: {rate: 54 Mb/s}\nstations: [{name: a}, {name: b}]\n' $((n / 1000 + 1))
    echo "traffic: [{from: a, to: b, file: $1}]"
}

messages_in_csv() {
    { echo 'time (ms),size' && for_each 'printf "%.3f,%d\n", i + rand(), 40 + 1400 * rand()'; } > "$dir/traffic.csv"
    replayed traffic.csv
}

messages_in_capture() {
    $ROLLCALL run examples/cell.yaml --set stations.0.count=2 --set "duration=$((n / 1000))" --pcap "$dir/traffic.pcap" \
        --set 'traffic=[{from: sta1, to: sta2, size: 170, per-second: 1000}]' > "$dir/log" 2>&1
    replayed traffic.pcap
}
