package org.rollcall.tools.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.key.SharedKey;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.tools.scenario.BadInput;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What both ends of the testbed are told about the link between them. */
final class LinkOptions {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:\\[(.+)]|([^:]+)):(\\d{1,5})");
    private static final int MAX_PORT = 65_535;

    @Mixin
    private final TimeoutOption timeout = new TimeoutOption();

    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            description =
                    "A secret that both ends have, which any address but loopback needs. Without one, testbed makes its own.")
    @Nullable
    Path keyFile;

    /** Reads the address where the medium listens, and the key. */
    Endpoint link(String flag, String text, int lowestPort) {
        return link(flag, text, lowestPort, keyFile, timeout);
    }

    static Endpoint link(String flag, String text, int lowestPort, @Nullable Path keyFile, TimeoutOption timeout) {
        try {
            return new Endpoint(address(flag, text, lowestPort), key(keyFile), timeout.value());
        } catch (IllegalArgumentException e) {
            throw new BadInput(flag + " " + text + ": " + e.getMessage(), e);
        }
    }

    Duration timeout() {
        return timeout.value();
    }

    /** The same flags, for a process that this one starts. */
    List<String> asArguments() {
        return keyFile == null
                ? List.of(timeout.asArgument())
                : List.of(timeout.asArgument(), "--key-file=" + keyFile.toAbsolutePath());
    }

    /** Reads HOST:PORT. */
    static InetSocketAddress address(String flag, String text, int lowestPort) {
        Matcher matcher = HOST_AND_PORT.matcher(text);
        int port = matcher.matches() ? Integer.parseInt(matcher.group(3)) : -1;
        if (port < lowestPort || port > MAX_PORT) {
            throw new BadInput(flag + " " + text
                    + ": write HOST:PORT with a port up to 65535, such as 127.0.0.1:8021 or [::1]:8021");
        }
        return new InetSocketAddress(Objects.requireNonNullElse(matcher.group(1), matcher.group(2)), port);
    }

    static @Nullable SharedKey key(@Nullable Path keyFile) {
        try {
            return keyFile == null ? null : SharedKey.read(keyFile);
        } catch (IOException e) {
            throw new BadInput(keyFile + ": cannot read it: " + BadInput.describe(e) + "; check the path", e);
        } catch (IllegalArgumentException e) {
            throw new BadInput(keyFile + ": " + e.getMessage(), e);
        }
    }
}
