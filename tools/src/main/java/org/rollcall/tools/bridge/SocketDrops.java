package org.rollcall.tools.bridge;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How many datagrams Linux has dropped at each of this host's UDP sockets, for a full buffer. Other systems do not say. */
record SocketDrops(List<String[]> sockets) {
    /** The column of a socket's own address and port; its drops are in the last. See proc_net(5). */
    private static final int LOCAL = 1;

    static SocketDrops read() {
        List<String[]> sockets = new ArrayList<>();
        for (String table : List.of("udp", "udp6")) {
            try {
                Files.readAllLines(Path.of("/proc/net", table)).stream()
                        .skip(1)
                        .forEach(line -> sockets.add(line.strip().split("\\s+", -1)));
            } catch (IOException e) {
                // This system has no such table.
            }
        }
        return new SocketDrops(sockets);
    }

    /** The tables write an address in words of the machine's order, and the last word tells loopback's apart. */
    long at(InetSocketAddress socket) {
        byte[] address = socket.getAddress().getAddress();
        int word = ByteBuffer.wrap(address).order(ByteOrder.nativeOrder()).getInt(address.length - Integer.BYTES);
        String own = "%08X:%04X".formatted(word, socket.getPort());
        String any = "%08X:%04X".formatted(0, socket.getPort());
        return sockets.stream()
                .filter(columns -> columns[LOCAL].endsWith(own) || columns[LOCAL].endsWith(any))
                .mapToLong(columns -> Long.parseLong(columns[columns.length - 1]))
                .sum();
    }
}
