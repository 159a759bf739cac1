package org.rollcall.sim.udp;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.key.SharedKey;

/**
 * How one end of a testbed reaches the other.
 *
 * @param address where the medium listens
 * @param key needed unless that is a loopback address
 * @param timeout how long the other end may be silent before it counts as lost
 */
public record Endpoint(InetSocketAddress address, @Nullable SharedKey key, Duration timeout) {
    public Endpoint {
        if (address.isUnresolved()) {
            throw new IllegalArgumentException("the host is not known; check its name, or give its address");
        }
        if (key == null && !address.getAddress().isLoopbackAddress()) {
            throw new IllegalArgumentException(
                    "any address but loopback needs a key; give both ends the same --key-file");
        }
    }

    /** Whether a name other than localhost stands for loopback, as the hosts file of Debian has it for the host's own. */
    public boolean isNamedLoopback() {
        String name = address.getHostString().toLowerCase(Locale.ROOT);
        return address.getAddress().isLoopbackAddress() && !name.matches("[\\d.]+|.*:.*|.*(localhost|loopback).*");
    }

    public static String format(InetSocketAddress address) {
        String host = hostOf(address);
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }

    static String hostOf(InetSocketAddress address) {
        return address.getAddress().getHostAddress().replaceFirst("(^|:)(0(:|$)){2,}", "::");
    }

    String silence() {
        return "nothing was heard from it for " + timeout.toMillis() / 1000.0 + " s";
    }
}
