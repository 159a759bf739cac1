package org.rollcall.mac.air;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.Bench;
import org.rollcall.mac.Station;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.Reason;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.layer.RadioLayer;
import org.rollcall.mac.protocol.Protocol;

/** One station of a {@link PacketAir}, through all its lives, with what it handed up and reported. */
public final class PacketNode implements StationListener {
    /** A message that was handed up. */
    public record Delivered(long atNanos, long source, long destination, List<Byte> bytes) {}

    /** A copy of an outcome. */
    public record Report(
            long atNanos,
            int id,
            List<Long> members,
            List<Claim> claims,
            List<Reason> reasons,
            int channelAccesses,
            int dataFrames) {}

    public final int index;
    public final StationConfig config = new StationConfig();

    /** The groups that each life starts in. */
    public final List<Long> groups = new ArrayList<>();

    public final List<Delivered> delivered = new ArrayList<>();
    public final List<Report> reports = new ArrayList<>();

    /** Makes the protocol of each life. */
    public Supplier<Protocol> protocol;

    /** A program above the station, if any. It is told all that is recorded here. */
    public StationListener program;

    /** What each life stacks on its radio, from the bottom up. */
    public final List<BiFunction<PacketRadio, Clock, RadioLayer>> layers = new ArrayList<>();

    private final PacketAir air;
    private Life life;
    private Station station;
    private int messages;

    PacketNode(PacketAir air, int index, Supplier<Protocol> protocol) {
        this.air = air;
        this.index = index;
        this.protocol = protocol;
        config.address = Bench.A + index;
        config.restarted = false;
        if (index > 0) {
            groups.add(Bench.GROUP);
        }
    }

    public long address() {
        return config.address;
    }

    /** The station of the present life. */
    public Station station() {
        air.start();
        return station;
    }

    /** The clock of the present life, which began at 0. Its alarm is the station's. */
    public Clock clock() {
        air.start();
        return life;
    }

    /** Sends a message now, and returns its id. They count from 0, through all lives. */
    public int send(long to, byte[] bytes, Consumer<SendOptions> settings) {
        SendOptions options = new SendOptions();
        settings.accept(options);
        int id = messages++;
        assertThat(station().send(id, to, bytes, 0, bytes.length, options)).isEqualTo(Admission.ACCEPTED);
        return id;
    }

    public int send(long to, byte[] bytes) {
        return send(to, bytes, options -> {});
    }

    /** Cuts the power, so that no outcome is reported. Frames that the radio has taken still leave. */
    public void switchOff() {
        air.start();
        life.stop();
    }

    /** Cuts the power if it is on, and begins a life that remembers nothing. */
    public void restart() {
        air.start();
        if (life != null) {
            life.stop();
            config.restarted = true;
        }
        life = new Life();
        PacketRadio radio = life;
        Clock clock = life;
        for (var layer : layers) {
            RadioLayer top = layer.apply(radio, clock);
            radio = top;
            clock = top;
        }
        station = new Station(config, protocol.get(), radio, clock, air.random.split()::nextInt, this);
        groups.forEach(station::join);
        for (PacketNode other : air.nodes()) {
            if (other != this && config.beaconIntervalNanos == 0) {
                station.addNeighbor(other.address(), 0, 0);
                other.groups.forEach(group -> station.setMember(other.address(), group, true));
            }
        }
    }

    /** Hands the station a frame now, past the link. */
    public void receive(byte[] frame) {
        air.start();
        if (life.listener != null) {
            life.listener.onReceived(frame, frame.length, PacketListener.NO_RSSI);
            life.wake();
        }
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        delivered.add(new Delivered(
                air.nowNanos(),
                source,
                destination,
                IntStream.range(offset, offset + length).mapToObj(i -> bytes[i]).toList()));
        if (program != null) {
            program.onDelivered(source, destination, bytes, offset, length);
        }
    }

    @Override
    public void onOutcome(Outcome outcome) {
        List<Integer> members =
                IntStream.range(0, outcome.memberCount()).boxed().toList();
        reports.add(new Report(
                air.nowNanos(),
                outcome.id(),
                members.stream().map(outcome::member).toList(),
                members.stream().map(outcome::claim).toList(),
                members.stream().map(outcome::reason).toList(),
                outcome.channelAccesses(),
                outcome.dataFrames()));
        if (program != null) {
            program.onOutcome(outcome);
        }
    }

    /** The radio and the clock, from one start to the next stop. */
    private final class Life implements PacketRadio, Clock {
        private final long bornNanos = air.nowNanos();
        private PacketListener listener;
        private long alarmNanos = NEVER;
        private int held;
        private boolean owesWake;

        @Override
        public Phy phy() {
            return air.phy;
        }

        @Override
        public int largestFrameBytes() {
            return air.largestFrameBytes;
        }

        @Override
        public void start(long address, PacketListener listener) {
            this.listener = listener;
        }

        @Override
        public void stop() {
            listener = null;
        }

        @Override
        public boolean canSend() {
            owesWake |= held >= air.queueFrames;
            return held < air.queueFrames;
        }

        @Override
        public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
            assertThat(listener).as("a radio that is on").isNotNull();
            assertThat(held++).as("frames in the radio").isLessThan(air.queueFrames);
            byte[] frame = Arrays.copyOf(header, headerLength + bodyLength);
            System.arraycopy(body, bodyOffset, frame, headerLength, bodyLength);
            air.at(air.carry(index, frame, sendingNanos(frame.length, rate)), () -> {
                held--;
                if (owesWake) {
                    owesWake = false;
                    wake();
                }
            });
        }

        @Override
        public long nowNanos() {
            return air.nowNanos() - bornNanos;
        }

        @Override
        public void setAlarm(long atNanos) {
            if (atNanos != alarmNanos && atNanos != NEVER) {
                air.at(bornNanos + atNanos, () -> {
                    if (alarmNanos == atNanos) {
                        alarmNanos = NEVER;
                        wake();
                    }
                });
            }
            alarmNanos = atNanos;
        }

        void wake() {
            if (listener != null) {
                listener.onWake();
            }
        }
    }
}
