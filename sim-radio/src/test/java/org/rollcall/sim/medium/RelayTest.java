package org.rollcall.sim.medium;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.Station;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.multicast.plain.Plain;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Sites;
import org.rollcall.sim.physics.Space;

/** B and C both pass each of A's 1,000 broadcasts on to D, which A does not reach. */
class RelayTest implements AirObserver, AlarmListener {
    private static final int MESSAGES = 1000;
    private static final List<String> NAMES = List.of("A", "B", "C", "D");

    private final Station[] stations = new Station[4];
    private final RandomStream[] jitters = {null, new RandomStream(1), new RandomStream(2)};
    private final Set<Integer> atD = new HashSet<>();
    private final List<LossCause> missedAtD = new ArrayList<>();
    private final int[] latest = new int[4];

    private Medium medium;

    @Test
    void withJitterMostGetThrough() {
        run(400_000);
        assertThat(atD).hasSizeGreaterThan(950);
    }

    @Test
    void withoutJitterTheRelaysAreInLockStepAndEveryLossIsACollision() {
        run(0);
        assertThat(atD).isEmpty();
        assertThat(missedAtD).hasSize(2 * MESSAGES).containsOnly(LossCause.COLLISION);
    }

    private void run(int jitterNanos) {
        Space space = Sites.space(
                new Propagation.Disk(250, 250),
                List.of(new Position(0, 0), new Position(200, 10), new Position(200, -10), new Position(400, 0)));
        medium = new Medium(
                Phy.of(Standard.DOT11A),
                space,
                new Noise(ErrorRates.NONE, (frame, length) -> true, space, 1),
                this,
                this);
        for (int i = 0; i < stations.length; i++) {
            StationConfig config = new StationConfig();
            config.address = i;
            SimRadio radio = medium.radio(i);
            RandomStream entropy = new RandomStream(RandomStream.derive(1, NAMES.get(i)));
            stations[i] = new Station(config, new Plain(), radio, radio, entropy, relay(i, jitterNanos));
        }
        medium.setHostAlarm(0, 0);
        medium.runUntil(11_000_000_000L);
    }

    private StationListener relay(int station, int jitterNanos) {
        return new StationListener() {
            @Override
            public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
                int number = ByteBuffer.wrap(bytes).getInt(offset);
                if (station == 3) {
                    atD.add(number);
                } else if (source == 0) {
                    latest[station] = number;
                    medium.setHostAlarm(
                            station, medium.radio(station).nowNanos() + jitters[station].nextInt(jitterNanos));
                }
            }

            @Override
            public void onOutcome(Outcome outcome) {}
        };
    }

    @Override
    public void onHostAlarm(int station, long nowNanos) {
        medium.beginStep(station, nowNanos);
        byte[] message = ByteBuffer.allocate(100).putInt(latest[station]).array();
        stations[station].send(0, Address.BROADCAST, message, 0, message.length, new SendOptions());
        medium.endStep(station);
        if (station == 0 && ++latest[0] < MESSAGES) {
            medium.setHostAlarm(0, nowNanos + 10_000_000);
        }
    }

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {
        if (station == 3) {
            missedAtD.add(cause);
        }
    }

    @Override
    public void onScriptAlarm(long nowNanos) {}

    @Override
    public void onTransmission(Transmission frame) {}

    @Override
    public void onOutOfReach(Transmission frame) {}
}
