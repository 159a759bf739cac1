# shellcheck shell=bash disable=SC2154,SC2086 # Read by files.sh. Settings are split into words on purpose.
#
# How each tool listens and sends. The others are told the bottleneck's rate, less their headers, and where there is none
# they get the rate at which they did best. Rollcall is told nothing, and is the only one that seals, checks and syncs.
# Each setting can be given in the environment, to try another.

LIMIT_SECONDS=120

# With more receivers than this, Rollcall's share one JVM, since a small machine cannot run a JVM for each.
MOST_JVMS=${MOST_JVMS:-10}

build_peers() {
    g++ -O2 -o "$scratch/norm-peer" bench/files/norm-peer.cc -lnorm
    javac -d "$scratch" -cp tools/target/rollcall.jar bench/files/ManyReceivers.java
    (umask 077 && head -c 32 /dev/urandom | base64 > "$scratch/key")
}

sender() {
    at s timeout $LIMIT_SECONDS "$@"
}

# The bottleneck's rate in kb/s, as a tool counts it that sees $1 of a frame's 1,514 bytes; or $2 if there is none.
paced() {
    echo $((kbps ? kbps * $1 / 1514 : $2))
}

listen_rollcall() {
    local n
    if [ "$receivers" -gt "$MOST_JVMS" ]; then
        background java @packaging/jvm/all.options -XX:+UseSerialGC -Xms1g \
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
    sleep 1
}

send_rollcall() {
    sender ./rollcall send "$file" --link udp:eth0 --key-file "$scratch/key" --expect "$(seq -s, -f 'r%g' "$receivers")" ${ROLLCALL_FLAGS:-}
}

listen_norm() {
    local n
    for n in $(seq "$receivers"); do
        background ip netns exec "r$n" "$scratch/norm-peer" receive "$n" "$scratch/r$n/payload"
    done
    sleep 1
}

# The settings are the block, its parity, the parity sent unasked, the factor of the receivers' backoff, and the
# limit of the round trip's estimate.
send_norm() {
    sender "$scratch/norm-peer" send "$receivers" "$file" "$(paced 1472 "${NORM_KBPS:-100000}")000" ${NORM:-128 64 0 2 0.05}
}

send_norm_cc() {
    sender "$scratch/norm-peer" send "$receivers" "$file" 0 ${NORM:-128 64 0 2 0.05}
}

listen_uftp() {
    local n
    for n in $(seq "$receivers"); do
        background ip netns exec "r$n" uftpd -d -q -I eth0 -B 4194304 -U "$(printf 0x%08x "$n")" -D "$scratch/r$n"
    done
    sleep 1
}

send_uftp() {
    sender uftp -I eth0 -R "$(paced 1500 "${UFTP_KBPS:-200000}")" -b 1440 -B 4194304 ${UFTP:--r 0.02:0.01:1 -s 50} \
        -H "$(printf '0x%08x\n' $(seq "$receivers") | paste -sd,)" "$file"
}

listen_udpcast() {
    local n
    for n in $(seq "$receivers"); do
        background ip netns exec "r$n" udp-receiver --interface eth0 --nokbd --no-progress --nosync --rcvbuf 4194304 \
            --file "$scratch/r$n/payload"
    done
    sleep 1
}

send_udpcast() {
    local pace=()
    [ "$kbps" = 0 ] || pace=(--max-bitrate "$(paced 1500 0)000")
    sender udp-sender --interface eth0 --nokbd --no-progress --full-duplex --min-receivers "$receivers" \
        --rexmit-hello-interval 100 "${pace[@]}" ${UDPCAST:-} "$@" --file "$file"
}

send_udpcast_fec() {
    send_udpcast --fec "${UDPCAST_FEC:-8x24/128}"
}
