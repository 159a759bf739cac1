# shellcheck shell=bash disable=SC2154 # Read by files.sh, which sets receivers, kbps, loss and lossy.
#
#   s --- near ==bottleneck==> far --- r1, r2, ...
#
# The sender and each receiver have a namespace, with the interface eth0. near and far are bridges. The bottleneck is a
# token bucket with 50 ms of queue, and what overflows it is dropped. Each receiver loses datagrams by its own dice.

at() {
    ip netns exec "$@"
}

address_of() {
    echo "10.82.0.$1"
}

add_host() {
    local host=$1 bridge=$2 address=$3
    ip netns add "$host"
    ip link add name "to-$host" master "$bridge" up type veth peer name eth0 netns "$host"
    at "$host" sysctl -qw net.ipv6.conf.all.disable_ipv6=1
    ip -n "$host" -batch - << END
address add $address/24 broadcast + dev eth0
link set lo up
link set eth0 up
route add 224.0.0.0/4 dev eth0
END
}

filter_input() {
    at "$1" nft -f - <<< "table ip bench { chain input { type filter hook input priority 0; $2; }; }"
}

build_network() {
    local n bridge dice="numgen random mod 100 < $loss drop"
    for bridge in near far; do ip link add name $bridge up type bridge mcast_snooping 0; done
    ip link add name narrow master near up type veth peer name wide
    ip link set wide master far up
    [ "$kbps" = 0 ] || tc qdisc add dev narrow root tbf rate "${kbps}kbit" burst 6k latency 50ms
    add_host s near "$(address_of 254)"
    filter_input s "meta l4proto udp ip saddr != $(address_of 254) counter $([ "$lossy" = data ] || echo "$dice")"
    for n in $(seq "$receivers"); do
        add_host "r$n" far "$(address_of "$n")"
        filter_input "r$n" "meta l4proto udp $([ "$lossy" = all ] || echo 'ip length > 1000') $dice"
    done
    # The kernel may take a second to notice a new carrier, and until then a bridge does not use the port.
    while bridge link show | grep -v 'state forwarding' > /dev/null; do sleep 0.1; done
}

remove_network() {
    local link
    for link in narrow to-s $(seq -f 'to-r%g' "$receivers") near far; do ip link delete "$link"; done
    ip -all netns delete
}

# All that has passed the bottleneck, with its Ethernet headers.
link_bytes() {
    awk '$1 == "wide:" { print $2 }' /proc/net/dev
}

feedback_datagrams() {
    at s nft list table ip bench | sed -n 's/.*packets \([0-9]*\).*/\1/p'
}
