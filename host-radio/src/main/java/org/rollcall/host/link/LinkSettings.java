package org.rollcall.host.link;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.PacketRadio;
import org.rollcall.host.key.SharedKey;
import org.rollcall.mac.seal.SealFormat;

/**
 * All that opens a link.
 *
 * @param key null for a link that anyone may read and write
 * @param capKbps the most that the station sends, with the link's own headers; 0 for no cap
 * @param largestFrameBytes with the seal; 0 for as much as the interface carries
 * @param multicast where a UDP link sends, or null for {@link #IPV4_GROUP}
 * @param hops how far its datagrams go: 1 crosses no router
 * @param airRate what a card in monitor mode is asked to send at
 */
public record LinkSettings(
        LinkName name,
        @Nullable SharedKey key,
        int capKbps,
        int largestFrameBytes,
        @Nullable InetSocketAddress multicast,
        int hops,
        AirRate airRate) {
    public static final int PORT = 8267;

    /** In the block that RFC 2365 leaves to each site. It ends in the letters R and C. */
    public static final InetSocketAddress IPV4_GROUP = new InetSocketAddress("239.255.82.67", PORT);

    /** A transient group whose scope is the site, so that only the hops limit it. */
    public static final InetSocketAddress IPV6_GROUP = new InetSocketAddress("ff15::5243", PORT);

    public static final int LEAST_FRAME_BYTES = PacketRadio.SMALLEST_LIMIT_BYTES + SealFormat.OVERHEAD_BYTES;

    /** The largest that Linux lets a Wi-Fi card inject. */
    public static final int MOST_FRAME_BYTES = 2304;

    /** So slow a cap still lets a largest frame go in well under the two seconds that the HAL can name. */
    public static final int LEAST_CAP_KBPS = 16;

    private static final int MOST_HOPS = 255;

    /** Throws an {@link IllegalArgumentException}, with words for the user, if a value is out of range. */
    public LinkSettings {
        if (capKbps != 0 && capKbps < LEAST_CAP_KBPS) {
            throw new IllegalArgumentException("the rate must be at least " + LEAST_CAP_KBPS + " kb/s");
        }
        if (largestFrameBytes != 0 && (largestFrameBytes < LEAST_FRAME_BYTES || largestFrameBytes > MOST_FRAME_BYTES)) {
            throw new IllegalArgumentException(
                    "the largest frame must have " + LEAST_FRAME_BYTES + " to " + MOST_FRAME_BYTES + " bytes");
        }
        if (hops < 1 || hops > MOST_HOPS) {
            throw new IllegalArgumentException("the hops must be 1 to " + MOST_HOPS);
        }
        if (multicast != null && (multicast.isUnresolved() || multicast.getPort() == 0)) {
            throw new IllegalArgumentException("the multicast address needs a numeric address and a port");
        }
    }

    /** With the default of everything else. */
    public static LinkSettings of(LinkName name, @Nullable SharedKey key) {
        return new LinkSettings(name, key, 0, 0, null, 1, AirRate.DEFAULT);
    }
}
