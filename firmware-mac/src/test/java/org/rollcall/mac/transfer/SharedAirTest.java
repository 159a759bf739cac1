package org.rollcall.mac.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.air.PacketNode;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.pace.PacedRadio;
import org.rollcall.mac.seal.Drop;
import org.rollcall.mac.seal.SealConfig;
import org.rollcall.mac.seal.SealFormat;
import org.rollcall.mac.seal.SealListener;
import org.rollcall.mac.seal.SealedRadio;

/** A transfer where every frame reaches everyone, as on ESP-NOW: short frames at 1 Mb/s, sealed and paced. */
class SharedAirTest implements SealListener {
    private static final int MEMBERS = 50;

    private final Room room = new Room(1 + MEMBERS, 1);
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 64})
    void membersMeetOnlyTheSenderWhateverTheirTables(int peers) {
        room.air.phy = Phy.of(Standard.DOT11B);
        room.air.loss = 0.1;
        room.air.largestFrameBytes += SealFormat.OVERHEAD_BYTES;
        room.air.nodes().forEach(node -> equip(node, node.index == 0 ? MEMBERS : peers));
        Parcel file = Parcel.file(20_000);
        FileSender sender = room.withReceivers().send(file);
        assertThat(room.air.runUntil(sender::isDone, 5 * PacketAir.SECOND)).isTrue();
        assertThat(room.stores.subList(1, 1 + MEMBERS)).allMatch(store -> store.has(file));
        assertThat(room.air.sent.stream()
                        .filter(sent -> sent.frame().address3() == CodePoints.SEAL_HELLO)
                        .count())
                .isLessThan(7 * MEMBERS);
    }

    @Override
    public void onFresh(long transmitter) {}

    @Override
    public void onDropped(Drop reason, long transmitter) {
        assertThat(reason).isNotEqualTo(Drop.CROWDED_OUT);
    }

    private void equip(PacketNode node, int peers) {
        SealConfig seal = new SealConfig();
        seal.maxPeers = peers;
        node.config.dataRateKbps = 1000;
        node.config.maxNeighbors = peers;
        node.layers.add(
                (radio, clock) -> new SealedRadio(seal, new ChecksumAead(), radio, clock, random::nextInt, this));
        node.layers.add((radio, clock) -> new PacedRadio(radio, clock, random::nextInt, 1, node.index == 0));
    }
}
