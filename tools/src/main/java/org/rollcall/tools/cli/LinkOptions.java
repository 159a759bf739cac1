package org.rollcall.tools.cli;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import picocli.CommandLine.Option;

/** What both ends of the testbed are told about the link between them. */
final class LinkOptions {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:\\[(.+)]|([^:]+)):(\\d{1,5})");
    private static final int MAX_PORT = 65_535;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "How long the other end may be silent before it counts as lost; `none` for a debugger."
                    + " Default: 10 s.")
    private String timeout = "10 s";

    Duration timeout() {
        return Flags.timeout("--timeout", timeout);
    }

    /** The same flag, for a process that this one starts. */
    String asArgument() {
        return "--timeout=" + timeout;
    }

    /** Reads HOST:PORT. Datagrams are not authenticated, so the host must be a loopback address. */
    static InetSocketAddress loopback(String flag, String text, int lowestPort) {
        String place = flag + " " + text + ": ";
        Matcher matcher = HOST_AND_PORT.matcher(text);
        int port = matcher.matches() ? Integer.parseInt(matcher.group(3)) : -1;
        if (port < lowestPort || port > MAX_PORT) {
            throw new BadInput(place + "write HOST:PORT with a port up to 65535, such as 127.0.0.1:8021 or [::1]:8021");
        }
        String host = Objects.requireNonNullElse(matcher.group(1), matcher.group(2));
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved() || !address.getAddress().isLoopbackAddress()) {
            throw new BadInput(place + "the testbed runs on one host; use a loopback address, such as 127.0.0.1");
        }
        return address;
    }

    static String format(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}
