package org.rollcall.sim.audit;

import io.netty.util.NetUtil;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** Names the flow of a program's message after the IP addresses and ports in it. */
final class ProgramFlows {
    /** For whatever is not IP. */
    static final String OTHER = "programs";

    private static final int HEADER_BYTES = 8;
    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86DD;
    private static final int IPV4_HEADER_BYTES = 20;
    private static final int IPV6_HEADER_BYTES = 40;
    private static final int FRAGMENT_OFFSET = 0x1FFF;

    // Protocol numbers. IPv6 puts its options and its fragment's number in headers of their own.
    private static final int HOP_BY_HOP = 0;
    private static final int TCP = 6;
    private static final int UDP = 17;
    private static final int FRAGMENT = 44;
    private static final Map<Integer, String> PROTOCOLS =
            Map.of(1, "icmp", 2, "igmp", TCP, "tcp", UDP, "udp", 58, "icmp");

    /** More than a run has flows for. */
    private static final int MOST_NAMES = 1024;

    /** The addresses are the source's and then the destination's, and the ports likewise, or 0. */
    private record Key(int protocol, ByteBuffer addresses, int ports) {
        String name() {
            String kind = PROTOCOLS.getOrDefault(protocol, "ip" + protocol);
            return kind + " " + end(0, ports >>> Short.SIZE) + " -> " + end(1, ports & 0xFFFF);
        }

        private String end(int index, int port) {
            byte[] bytes = new byte[addresses.capacity() / 2];
            addresses.get(index * bytes.length, bytes);
            String address = NetUtil.bytesToIpAddress(bytes);
            return (bytes.length == 4 ? address : "[" + address + "]") + (hasPorts(protocol) ? ":" + port : "");
        }
    }

    /** A name costs more to write than the rest of a packet's audit. */
    private final Map<Key, String> names = new HashMap<>();

    /** By sender: the flow of its last first fragment, since the later ones have no ports. */
    private final Map<Integer, String> fragmented = new HashMap<>();

    /** The message begins with its LLC/SNAP header. */
    String nameOf(int sender, byte[] message) {
        ByteBuffer packet = ByteBuffer.wrap(message);
        try {
            int etherType = packet.getChar(HEADER_BYTES - 2);
            packet = packet.position(HEADER_BYTES).slice();
            return etherType == IPV4
                    ? ofVersion4(sender, packet)
                    : etherType == IPV6 ? ofVersion6(sender, packet) : OTHER;
        } catch (IndexOutOfBoundsException tooShort) {
            return OTHER;
        }
    }

    private String ofVersion4(int sender, ByteBuffer packet) {
        if ((packet.getChar(6) & FRAGMENT_OFFSET) != 0) {
            return fragmented.getOrDefault(sender, OTHER);
        }
        int start = Math.max(IPV4_HEADER_BYTES, 4 * (packet.get(0) & 0xF));
        String name = name(packet.get(9) & 0xFF, packet.slice(12, 2 * 4), packet, start);
        if ((packet.getChar(6) & (FRAGMENT_OFFSET + 1)) != 0) {
            fragmented.put(sender, name);
        }
        return name;
    }

    private String ofVersion6(int sender, ByteBuffer packet) {
        int protocol = packet.get(6) & 0xFF;
        int start = IPV6_HEADER_BYTES;
        if (protocol == HOP_BY_HOP) {
            protocol = packet.get(start) & 0xFF;
            start += 8 * (1 + (packet.get(start + 1) & 0xFF));
        }
        boolean isFragment = protocol == FRAGMENT;
        if (isFragment) {
            if (packet.getChar(start + 2) >> 3 != 0) {
                return fragmented.getOrDefault(sender, OTHER);
            }
            protocol = packet.get(start) & 0xFF;
            start += 8;
        }
        String name = name(protocol, packet.slice(8, 2 * 16), packet, start);
        if (isFragment) {
            fragmented.put(sender, name);
        }
        return name;
    }

    private String name(int protocol, ByteBuffer addresses, ByteBuffer packet, int start) {
        if (names.size() >= MOST_NAMES) {
            names.clear();
        }
        return names.computeIfAbsent(
                new Key(protocol, addresses, hasPorts(protocol) ? packet.getInt(start) : 0), Key::name);
    }

    private static boolean hasPorts(int protocol) {
        return protocol == TCP || protocol == UDP;
    }
}
