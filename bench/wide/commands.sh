# shellcheck shell=bash disable=SC2154,SC2034 # $n, $dir and $work belong to `measure`.
# What the rows of bench/wide.sh run. Each function prepares its input, and passes one command to `timed`.

rollcall() {
    # shellcheck disable=SC2086 # The command may have several words.
    timed $ROLLCALL "$@"
}

# Ends a row whose machine lacks something.
skip() {
    echo "$1" > "$dir/lacks"
    exit
}

needs() {
    local program
    for program in "$@"; do
        command -v "$program" > /dev/null || skip "$program"
    done
}

# GENERATOR [KEY=VALUE...]. The work is the frames that were sent, where that grows faster than the size.
simulate() {
    local settings=("${@:2}")
    "$1" > "$dir/scenario.yaml"
    rollcall run "$dir/scenario.yaml" "${settings[@]/#/--set=}"
    work=$(awk '/ frames sent/ { sum += $2 } END { print sum }' "$dir/out")
}

# Where all hear all, each frame is work for every station.
simulate_cell() {
    simulate "$@"
    work=$((work * n))
}

in_field() { simulate field "channel=$1"; }
on_links() { simulate ring_of_links; }
moving() { simulate "$1"; }
campus() { simulate access_points; }
many() { simulate "$1"; }
in_hall() { simulate_cell hall "protocol=[$1]" "${@:2}"; }
all_sending() { simulate_cell swarm "protocol=$1" "${@:2}"; }
uplink() { simulate_cell basic_service_set "phy=$1" "${@:2}"; }

# A frame may draw a tone or a pulse from every member, and every station senses each.
signalling() {
    in_hall "$1" duration=0.3
    work=$((work * n))
}

# FLAG [FILE]
recording() {
    field > "$dir/scenario.yaml"
    rollcall run "$dir/scenario.yaml" --set duration=1 "$1" ${2:+"$dir/$2"}
}

sweeping() {
    rollcall sweep examples/hidden.yaml --protocol plain,lbp --set duration=50ms --out "$dir/sweep" "$@"
}

sweep_seeds() { sweeping --seeds "$n"; }
sweep_values() { sweeping --seeds 2 --vary "traffic.0.size=$(seq -s, 100 $((99 + n)))"; }

# A capture of a field of stations that poll their neighbours.
capture() {
    field > "$dir/scenario.yaml"
    $ROLLCALL run "$dir/scenario.yaml" --protocol bmmm --set duration=200ms --pcap "$dir/air.pcap" > "$dir/log" 2>&1
}

# A second of this air has about 20,000 frames. A shorter capture would be decoded before the JVM has well started.
decoding() {
    $ROLLCALL run examples/cell.yaml --set traffic.0.size=60 --set mac.rts-threshold=0 --set "duration=$n" \
        --pcap "$dir/air.pcap" > "$dir/log" 2>&1
    rollcall decode "$@" "$dir/air.pcap"
}

reading_capture() {
    capture
    rollcall "$@" "$dir/air.pcap"
}

encoding() {
    capture
    $ROLLCALL decode --json "$dir/air.pcap" > "$dir/frames.jsonl"
    rollcall encode "$dir/frames.jsonl" --pcap "$dir/again.pcap"
}

# A command whose last flag takes the size.
counted() { rollcall "$@" "$n"; }

# The two models that take longest, for five sizes of group up to $n. The first takes at most 100 members.
analyzing() {
    # shellcheck disable=SC2016 # The inner shell expands them.
    timed bash -ec 'for model in sun-handshake shankar-throughput; do $ROLLCALL analyze $model --set "members=$0"; done' \
        "$(seq -s, $((n / 5)) $((n / 5)) "$n")"
}

# `reproduce` uses the scenario files that it finds in its folder.
reproducing() {
    local file
    mkdir -p "$dir/papers/shigeyasu"
    for file in tools/src/main/resources/org/rollcall/tools/reproduce/shigeyasu/hidden-*.yaml; do
        sed "s/^duration: .*/duration: $n s/; s/^warm-up: .*/warm-up: 1 s/" "$file" > "$dir/papers/shigeyasu/${file##*/}"
    done
    rollcall reproduce shigeyasu --out "$dir/papers"
}

testbed_stations() {
    rollcall testbed examples/cell.yaml --set "stations.0.count=$n" --set duration=100ms
}

testbed_frames() {
    rollcall testbed examples/cell.yaml --set stations.0.count=3 --set "duration=${n}ms"
}

class_path() {
    local home
    home=$(dirname "$ROLLCALL")
    [ ! -d "$home/tools/target" ] || home=$home/tools/target
    echo "${ROLLCALL_CLASS_PATH:-$home/rollcall.jar:$home/lib/*}"
}

# Compiles an example into $dir.
compile() {
    needs javac
    javac -proc:none -d "$dir" -cp "$(class_path)" "$1" 2> "$dir/log"
}

embedded() {
    compile examples/embed/src/main/java/com/example/embed/Embed.java
    field > "$dir/scenario.yaml"
    timed java -cp "$dir:$(class_path)" com.example.embed.Embed "$dir/scenario.yaml"
}

# FUNCTION, which is timed as a whole, in a network and a list of processes of its own that end with it.
isolated() {
    local namespaces=(unshare --net --mount --pid --fork --kill-child --mount-proc)
    needs unshare ip
    [ "$(id -u)" = 0 ] || namespaces+=(--map-root-user)
    "${namespaces[@]}" true 2> /dev/null || skip 'root or user namespaces'
    export n dir
    export -f "${1?}" await
    timed "${namespaces[@]}" bash -ec "ip link set lo up; $1"
}

# Repeats a command until it succeeds, for up to two minutes.
await() {
    until "$@" > /dev/null 2>&1; do
        [ $SECONDS -lt 120 ] || { echo "gave up waiting for: $*" >&2 && return 1; }
        sleep 0.3
    done
}

tcp_over_tap() {
    needs iperf3 ping
    [ -w /dev/net/tun ] || skip /dev/net/tun
    isolated iperf_in_testbed
}

iperf_in_testbed() {
    mount -t tmpfs tmpfs /run
    $ROLLCALL testbed examples/live.yaml --set stations.1.count=1 --set channel.data-loss=1% --netns &
    local testbed=$!
    await ip netns exec rc-ap ping -c 1 -W 1 10.77.0.2
    ip netns exec rc-seat1 iperf3 --server --one-off &
    await ip netns exec rc-ap iperf3 --client 10.77.0.2 --bytes "${n}M"
    kill $testbed
    wait
}

one_file() { head -c "${n}000000" /dev/urandom > "$dir/payload/file"; }

# Of 3 kB each, in one folder.
small_files() { head -c $((3000 * n)) /dev/urandom | split -b 3000 -a 5 - "$dir/payload/"; }

# GENERATOR
transfer() {
    mkdir "$dir/payload"
    "$1"
    head -c 32 /dev/urandom | base64 > "$dir/key"
    $ROLLCALL send --help > /dev/null
    isolated send_and_receive
    diff -r "$dir/payload" "$dir/inbox/payload" > "$dir/log"
}

send_and_receive() {
    $ROLLCALL receive "$dir/inbox" --link udp:lo --key-file "$dir/key" --name one --once &
    $ROLLCALL send "$dir/payload" --link udp:lo --key-file "$dir/key" --expect one --wait 2min
    wait $!
}

file_cast() {
    compile examples/FileCast.java
    head -c "${n}000" /dev/urandom > "$dir/file"
    CLASSPATH=$dir:$(class_path) isolated cast_in_testbed
    cmp "$dir/file" "$dir/inbox/seat1/file" > "$dir/log"
}

cast_in_testbed() {
    $ROLLCALL medium examples/live.yaml --set stations.1.count=2 --realtime --on-lost continue --listen 127.0.0.1:8021 &
    local medium=$!
    java FileCast 127.0.0.1:8021 receive seat1,seat2 "$dir/inbox" &
    java FileCast 127.0.0.1:8021 send ap "$dir/file" class
    kill $medium
    wait
}
