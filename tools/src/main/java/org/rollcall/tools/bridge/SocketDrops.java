package org.rollcall.tools.bridge;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How many datagrams Linux has dropped at each of this host's UDP sockets, for a full buffer. Other systems do not say. */
final class SocketDrops {
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** The column of a socket's own address and port; its drops are in the last. See proc_net(5). */
    private static final int LOCAL = 1;

    private static @Nullable SocketDrops latest;

    private final long readNanos = System.nanoTime();

    /** The columns of the sockets that have dropped any. */
    private final List<String[]> sockets = new ArrayList<>();

    private SocketDrops() {
        for (String table : List.of("udp", "udp6")) {
            try {
                Files.readAllLines(Path.of("/proc/net", table)).stream()
                        .skip(1)
                        .map(String::strip)
                        .filter(line -> !line.endsWith(" 0"))
                        .forEach(line -> sockets.add(SPACES.split(line, -1)));
            } catch (IOException e) {
                // This system has no such table.
            }
        }
    }

    /** As they were at or after this {@link System#nanoTime}. The ports of a process share a reading, which lists them all. */
    static synchronized SocketDrops since(long nanos) {
        if (latest == null || latest.readNanos - nanos < 0) {
            latest = new SocketDrops();
        }
        return latest;
    }

    /** The tables write an address in words of the machine's order, and the last word tells loopback's apart. */
    long at(InetSocketAddress socket) {
        if (sockets.isEmpty()) {
            return 0;
        }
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
