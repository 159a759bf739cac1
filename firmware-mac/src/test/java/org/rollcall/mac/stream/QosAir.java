package org.rollcall.mac.stream;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.air.Node;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.multicast.plain.PlainDescriptor;

/**
 * An {@link Air} on 802.11n at MCS 7, with control frames at 24 Mb/s. An RTS, CTS or ACK lasts 28 us, a block ack or its request
 * 32, and an ADDBA 36. AIFS is 79 us for background, 43 for best effort, and 34 for video and voice.
 */
public final class QosAir {
    private QosAir() {}

    public static Air of(int members) {
        return of(new PlainDescriptor(), members);
    }

    public static Air of(ProtocolDescriptor protocol, int members) {
        Air air = new Air(protocol, members);
        air.phy = Phy.of(Standard.DOT11N);
        for (Node node : air.nodes()) {
            node.config.dataMcs = 7;
            node.config.controlRateKbps = 24_000;
        }
        return air;
    }

    /** Messages whose lengths count up from the first, so that a receiver's list shows their order. */
    public static void send(Node node, double micros, long to, int category, int firstLength, int count) {
        for (int index = 0; index < count; index++) {
            node.send(micros, to, firstLength + index, options -> options.category = category);
        }
    }
}
