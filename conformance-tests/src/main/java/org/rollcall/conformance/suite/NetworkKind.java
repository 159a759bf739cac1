package org.rollcall.conformance.suite;

import java.util.function.IntUnaryOperator;
import org.rollcall.conformance.rig.CrowdedStream;
import org.rollcall.conformance.rig.HarshNetwork;
import org.rollcall.conformance.rig.RandomNetwork;
import org.rollcall.conformance.rig.Swarm;
import org.rollcall.host.Catalog;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.catalog.ProtocolDescriptor;

/** The kinds of random network that the soak draws. */
public enum NetworkKind {
    HARSH("harsh", "harsh networks", false),
    STREAM("stream", "crowded streams", false),
    SWARM("swarm", "swarms", false),
    PACKET_HARSH("packet harsh", "harsh networks of packet radios", true),
    PACKET_STREAM("packet stream", "crowded streams on packet radios", true),
    PACKET_SWARM("packet swarm", "swarms of packet radios", true),
    BSS_HARSH("bss harsh", "harsh networks with access points", false),
    MODERN_HARSH("modern harsh", "harsh networks of 802.11n and later", false),
    MODERN_SWARM("modern swarm", "swarms of 802.11n and later", false);

    final String title;
    final boolean onPacketRadios;

    /** Names its random stream. */
    private final String key;

    NetworkKind(String key, String title, boolean onPacketRadios) {
        this.key = key;
        this.title = title;
        this.onPacketRadios = onPacketRadios;
    }

    boolean suits(ProtocolDescriptor descriptor) {
        return this == BSS_HARSH ? descriptor.runsInBss() : !onPacketRadios || Catalog.runsOnPacketRadio(descriptor);
    }

    /** The same protocol and number always give the same network. */
    public RandomNetwork draw(Catalog catalog, String protocol, long number) {
        return draw(
                catalog,
                protocol,
                new RandomStream(RandomStream.derive(RandomStream.derive(number, key), protocol))::nextInt);
    }

    private RandomNetwork draw(Catalog catalog, String protocol, IntUnaryOperator choices) {
        ProtocolDescriptor descriptor = catalog.find(protocol).orElseThrow();
        return switch (this) {
            case HARSH, PACKET_HARSH -> new HarshNetwork(choices, catalog, protocol, onPacketRadios);
            case MODERN_HARSH -> HarshNetwork.modern(choices, catalog, protocol);
            case MODERN_SWARM -> Swarm.modern(choices, descriptor);
            case BSS_HARSH -> HarshNetwork.withAccessPoints(choices, catalog, protocol);
            case STREAM, PACKET_STREAM -> new CrowdedStream(choices, descriptor, onPacketRadios);
            case SWARM, PACKET_SWARM -> new Swarm(choices, descriptor, onPacketRadios);
        };
    }
}
