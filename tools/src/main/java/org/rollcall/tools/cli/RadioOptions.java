package org.rollcall.tools.cli;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.link.AirRate;
import org.rollcall.host.link.LinkName;
import org.rollcall.host.link.LinkSettings;
import org.rollcall.sim.api.LinkBuilder;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import picocli.CommandLine.Option;

/** The flags that choose a real link, and say how to use it. */
final class RadioOptions {
    @Option(
            names = "--link",
            paramLabel = "LINK",
            description =
                    "udp:INTERFACE for multicast on any network, or monitor:INTERFACE for a Wi-Fi card in monitor mode.")
    private @Nullable String link;

    @Option(names = "--key-file", paramLabel = "FILE", description = "A secret that every station has.")
    @Nullable
    Path keyFile;

    @Option(names = "--open", description = "Go without a key: anyone on the link can then read, forge and replay.")
    private boolean open;

    @Option(
            names = "--rate",
            paramLabel = "RATE",
            description = "The most to send on the link, such as 8 Mb/s. Below that, the pace adapts.")
    private @Nullable String rate;

    @Option(
            names = "--largest-frame",
            paramLabel = "BYTES",
            description = "The longest frame, with its seal, if some station takes less than this one's interface.")
    private @Nullable Integer largestFrame;

    @Option(names = "--ipv6", description = "On udp: use IPv6.")
    private boolean ipv6;

    @Option(
            names = "--multicast",
            paramLabel = "ADDRESS:PORT",
            description = "On udp: the group, or the interface's broadcast address. Default: 239.255.82.67:8267.")
    private @Nullable String multicast;

    @Option(
            names = "--hops",
            paramLabel = "COUNT",
            description = "On udp: how far the group's datagrams go. Default: 1, which crosses no router.")
    private @Nullable Integer hops;

    @Option(
            names = "--air-rate",
            paramLabel = "RATE",
            description = "On monitor: 1 to 54 (Mb/s), or mcs0 to mcs7. Slower reaches further. Default: 24.")
    private @Nullable String airRate;

    static <T> T read(String flag, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new BadInput(flag + " " + text + ": " + e.getMessage(), e);
        }
    }

    boolean hasLink() {
        return link != null;
    }

    /** Whether a flag is given that means nothing without a link. */
    boolean needsLink() {
        return open
                || ipv6
                || Stream.of(rate, largestFrame, multicast, hops, airRate).anyMatch(Objects::nonNull);
    }

    LinkSettings settings() {
        if (link == null) {
            throw new BadInput("give --link udp:INTERFACE or --link monitor:INTERFACE, such as --link udp:eth0");
        }
        LinkName name = read("--link", link, LinkName::parse);
        if (open == (keyFile != null)) {
            throw new BadInput(
                    open
                            ? "--open goes without a key; give either it or --key-file"
                            : "a link needs --key-file, with the same key at every station; make one with"
                                    + " `head -c 32 /dev/urandom | base64 > rollcall.key`."
                                    + " With --open instead, anyone on the link can read and forge");
        }
        if (name.kind() == LinkName.Kind.UDP ? airRate != null : (ipv6 || multicast != null || hops != null)) {
            throw new BadInput("--ipv6, --multicast and --hops are for udp:, and --air-rate is for monitor:;"
                    + " leave out what does not fit " + name);
        }
        try {
            return new LinkSettings(
                    name,
                    LinkOptions.key(keyFile),
                    rate == null ? 0 : Flags.rateKbps("--rate", rate),
                    // To the settings, 0 means that none is given.
                    largestFrame == null ? 0 : Math.max(1, largestFrame),
                    group(),
                    Objects.requireNonNullElse(hops, 1),
                    airRate == null ? AirRate.DEFAULT : read("--air-rate", airRate, AirRate::parse));
        } catch (IllegalArgumentException e) {
            throw new BadInput(name + ": " + e.getMessage(), e);
        }
    }

    /** The same settings, for a station of the Java API. */
    LinkBuilder station(String name) {
        LinkSettings settings = settings();
        LinkBuilder builder = read(
                        "--name",
                        name,
                        own -> LiveStation.onLink(settings.name().toString(), own))
                .rateKbps(settings.capKbps())
                .largestFrame(settings.largestFrameBytes())
                .multicast(settings.multicast())
                .hops(settings.hops())
                .airRate(settings.airRate().toString());
        return keyFile == null ? builder.open() : builder.keyFile(keyFile);
    }

    private @Nullable InetSocketAddress group() {
        if (multicast == null) {
            return ipv6 ? LinkSettings.IPV6_GROUP : null;
        }
        if (!multicast.matches(ipv6 ? "\\[.*]:\\d+" : "(\\[.*]|[\\d.]+):\\d+")) {
            throw new BadInput("--multicast " + multicast + ": write an address and a port, such as "
                    + (ipv6 ? "" : "239.255.82.67:8267 or ") + "[ff15::5243]:8267");
        }
        return LinkOptions.address("--multicast", multicast, 1);
    }
}
