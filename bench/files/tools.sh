# shellcheck shell=bash disable=SC2154,SC2086 # Read by files.sh. Settings are split into words on purpose.
#
# How each tool listens and sends, with `setting` as one of its lines from `settings_of`. The others are told the
# bottleneck's rate. Rollcall is told nothing, and is the only one that seals, checks and syncs.

LIMIT_SECONDS=120

# With more receivers than this, Rollcall's share one JVM, since a small machine cannot run a JVM for each.
MOST_JVMS=${MOST_JVMS:-10}

build_peers() {
    g++ -O2 -o "$scratch/norm-peer" bench/files/norm-peer.cc -lnorm
    javac -J-XX:-UsePerfData -d "$scratch" -cp tools/target/rollcall.jar bench/files/ManyReceivers.java
    (umask 077 && head -c 32 /dev/urandom | base64 > "$scratch/key")
}

sender() {
    at s timeout -k 5 $LIMIT_SECONDS "$@"
}

# The bottleneck's rate in kb/s, as a tool counts it that sees $1 of a frame's 1,514 bytes. With no bottleneck, rates to try.
rates() {
    if [ "$kbps" != 0 ]; then
        echo $((kbps * $1 / 1514))
    elif [ "$receivers" = 1 ]; then
        echo 400000 800000 1600000
    else
        echo 50000 100000 200000 400000
    fi
}

# Each rate with the tool's usual settings, which come first, and with TUNE=1 also with the others.
each_rate_with() {
    local rate others
    for rate in $1; do
        echo "$rate $2"
        for others in "${@:3}"; do [ -z "${TUNE:-}" ] || echo "$rate $others"; done
    done
}

settings_of() {
    case $1 in
        rollcall*) echo "${ROLLCALL_FLAGS:-}" ;;
        # The block, its parity, the parity sent unasked, the factor of the backoff, and the longest round trip.
        norm) each_rate_with "$(rates 1472)" '128 64 0 2 0.05' '64 32 0 2 0.05' '200 55 0 2 0.05' '128 64 14 2 0.05' '128 64 0 2 0.15' ;;
        norm-cc) echo 0 128 64 0 2 0.15 ;;
        uftp) each_rate_with "$(rates 1500)" '-r 0.02:0.01:1 -s 50' '-r 0.01:0.002:1 -s 50' '-r 0.05:0.01:1 -s 20' ;;
        # It waits for answers after each slice, so with no bottleneck it needs no rate.
        udpcast) each_rate_with $((kbps * 1500 / 1514)) '--full-duplex --slice-size 1024' '--full-duplex' '--half-duplex' ;;
        udpcast-fec)
            each_rate_with $((kbps * 1500 / 1514)) '--full-duplex --fec 1x26/128' '--full-duplex --fec 1x22/128' \
                '--full-duplex --fec 8x24/128 --slice-size 1024' '--full-duplex --fec 8x28/128 --slice-size 1024'
            ;;
    esac
}

listen_rollcall() {
    local n
    if [ "$receivers" -gt "$MOST_JVMS" ]; then
        background java @packaging/jvm/all.options @packaging/jvm/files.options -XX:+UseSerialGC -Xms1g -Xmn32m -XX:MaxTenuringThreshold=0 \
            -cp "tools/target/rollcall.jar:$scratch" ManyReceivers "$receivers" "$scratch"
    else
        for n in $(seq "$receivers"); do
            background ip netns exec "r$n" ./rollcall receive "$scratch/r$n" --link udp:eth0 --key-file "$scratch/key" --name "r$n"
        done
    fi
    for _ in $(seq 600); do
        [ "$(grep -c 'is ready' "$scratch/receivers.log")" -lt "$receivers" ] || break
        sleep 0.1
    done
    if [ "$tool" = rollcall-again ]; then
        head -c 10000000 "$file" > "$scratch/earlier"
        file=$scratch/earlier send_rollcall > /dev/null 2>&1 < /dev/null
    fi
}

send_rollcall() {
    sender ./rollcall send "$file" --link udp:eth0 --key-file "$scratch/key" --expect "$(seq -s, -f 'r%g' "$receivers")" $setting
}

listen_norm() {
    local n
    for n in $(seq "$receivers"); do
        background ip netns exec "r$n" "$scratch/norm-peer" receive "$n" "$scratch/r$n/payload"
    done
}

send_norm() {
    sender "$scratch/norm-peer" send "$receivers" "$file" $setting
}

listen_uftp() {
    local n
    for n in $(seq "$receivers"); do
        background ip netns exec "r$n" uftpd -d -q -I eth0 -B 4194304 -U "$(printf 0x%08x "$n")" -D "$scratch/r$n"
    done
}

send_uftp() {
    sender uftp -I eth0 -b 1440 -B 4194304 -R $setting \
        -H "$(printf '0x%08x\n' $(seq "$receivers") | paste -sd,)" "$file"
}

listen_udpcast() {
    local n
    for n in $(seq "$receivers"); do
        background ip netns exec "r$n" udp-receiver --interface eth0 --nokbd --no-progress --nosync --rcvbuf 4194304 \
            --file "$scratch/r$n/payload"
    done
}

send_udpcast() {
    local pace=()
    [ "$kbps" = 0 ] || pace=(--max-bitrate "${setting%% *}000")
    sender udp-sender --interface eth0 --nokbd --no-progress --min-receivers "$receivers" --rexmit-hello-interval 100 \
        "${pace[@]}" ${setting#* } --file "$file"
}
