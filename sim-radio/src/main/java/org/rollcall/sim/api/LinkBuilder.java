package org.rollcall.sim.api;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.key.SharedKey;
import org.rollcall.host.link.AirRate;
import org.rollcall.host.link.LinkName;
import org.rollcall.host.link.LinkSettings;
import org.rollcall.host.program.Names;

/** The settings of a {@link LiveStation} on a real link, which are those of {@code rollcall station --link}. */
public final class LinkBuilder {
    private final LinkName link;
    private final String name;
    private @Nullable Path keyFile;
    private boolean open;
    private int rateKbps;
    private int largestFrameBytes;
    private @Nullable InetSocketAddress multicast;
    private int hops = 1;
    private AirRate airRate = AirRate.DEFAULT;
    private Consumer<Reception> receiver = reception -> {};
    private Consumer<String> trouble = cause -> {};

    LinkBuilder(String link, String name) {
        this.link = LinkName.parse(link);
        this.name = name;
        Names.requireValid(name);
    }

    /** The secret that every station has. A link needs either this or {@link #open}. */
    public LinkBuilder keyFile(Path file) {
        keyFile = file;
        return this;
    }

    /** Goes without a key: anyone on the link can then read, forge and replay. */
    public LinkBuilder open() {
        open = true;
        return this;
    }

    /** The most that the station sends; 0 for no cap. Below it, the pace adapts. */
    public LinkBuilder rateKbps(int cap) {
        rateKbps = cap;
        return this;
    }

    /** The longest frame, with its seal; 0 for the usual. */
    public LinkBuilder largestFrame(int bytes) {
        largestFrameBytes = bytes;
        return this;
    }

    /** On UDP: the group, in IPv4 or IPv6, or the interface's broadcast address; null for the usual group in IPv4. */
    public LinkBuilder multicast(@Nullable InetSocketAddress group) {
        multicast = group;
        return this;
    }

    /** On UDP: how far the group's datagrams go. The default of 1 crosses no router. */
    public LinkBuilder hops(int count) {
        hops = count;
        return this;
    }

    /** In monitor mode: a rate of 802.11b or g in Mb/s, such as {@code 24}, or {@code mcs0} to {@code mcs7}. */
    public LinkBuilder airRate(String rate) {
        airRate = AirRate.parse(rate);
        return this;
    }

    public LinkBuilder onReception(Consumer<Reception> consumer) {
        receiver = consumer;
        return this;
    }

    /** Is told once of each trouble that does not end the station, such as another station with a wrong key. */
    public LinkBuilder onTrouble(Consumer<String> consumer) {
        trouble = consumer;
        return this;
    }

    /**
     * Opens the link, and returns after about a second, when it has had time to learn who is there.
     *
     * @throws IOException if the key cannot be read, or the interface cannot be used
     * @throws IllegalArgumentException if a setting is out of range, or there is not just one of a key and {@link #open}
     */
    public LiveStation connect() throws IOException, InterruptedException {
        if (open == (keyFile != null)) {
            throw new IllegalArgumentException("a link needs either keyFile(), or open() to go without a key");
        }
        SharedKey key = keyFile == null ? null : SharedKey.read(keyFile);
        return LiveStation.open(
                new LinkSettings(link, key, rateKbps, largestFrameBytes, multicast, hops, airRate),
                name,
                receiver,
                trouble);
    }
}
