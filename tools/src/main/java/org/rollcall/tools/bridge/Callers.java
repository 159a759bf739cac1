package org.rollcall.tools.bridge;

import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * The sockets that have called a port and are still open. UDP has no farewell, but every caller is on this host, and
 * its address can be bound again only once it has closed.
 */
final class Callers {
    private static final int LEAST_BETWEEN_CHECKS = 16;
    private static final long CHECK_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Set<InetSocketAddress> callers = new LinkedHashSet<>();
    private int nextCheck = LEAST_BETWEEN_CHECKS;
    private long checkedNanos = System.nanoTime();

    synchronized void add(InetSocketAddress caller) {
        if (callers.add(caller) && callers.size() > nextCheck) {
            dropClosed();
        }
    }

    synchronized List<InetSocketAddress> open() {
        if (System.nanoTime() - checkedNanos > CHECK_NANOS) {
            dropClosed();
        }
        return List.copyOf(callers);
    }

    private void dropClosed() {
        callers.removeIf(Callers::isFree);
        nextCheck = 2 * callers.size() + LEAST_BETWEEN_CHECKS;
        checkedNanos = System.nanoTime();
    }

    private static boolean isFree(InetSocketAddress address) {
        try {
            new DatagramSocket(address).close();
            return true;
        } catch (SocketException e) {
            return false;
        }
    }
}
