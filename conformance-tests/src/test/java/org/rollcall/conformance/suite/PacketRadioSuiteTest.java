package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.sim.physics.PacketCard;

class PacketRadioSuiteTest {

    /** A mistake that a port might make, and the rule that must catch it. */
    enum Fault {
        SMALL_LIMIT("packet-limits"),
        KEEPS_THE_FCS("packet-frame"),
        IGNORES_THE_OFFSET("packet-frame"),
        DROPS_ACTION_FRAMES("packet-frame"),
        HEARS_ONLY_BROADCASTS("packet-address"),
        CUTS_LONG_FRAMES("packet-length"),
        COPIES_LATE("packet-copy"),
        NEVER_SAYS_NO("packet-stream"),
        NO_WAKE_FOR_ROOM("packet-room"),
        NO_WAKE_FOR_FRAMES("packet-wake"),
        WAKES_FROM_SEND("packet-calls"),
        CLOCK_RUNS_ON("packet-clock"),
        KEEPS_THE_EARLIER_ALARM("packet-alarm"),
        ALARM_RINGS_EARLY("packet-alarm"),
        DROPS_A_PAST_ALARM("packet-alarm"),
        DOES_NOT_STOP("packet-stop"),
        STARTS_ONLY_ONCE("packet-restart");

        final String rule;

        Fault(String rule) {
            this.rule = rule;
        }
    }

    @Test
    void theModelKeepsEveryRuleWhetherItIsIdealRoughOrSlow() {
        assertAllPass(PacketRadioSuite.run(SimPacketRig::new));
        assertAllPass(PacketRadioSuite.run(() -> new SimPacketRig(PacketCard.ORDINARY)));
        assertAllPass(
                PacketRadioSuite.run(() -> new SimPacketRig(PacketCard.ORDINARY.withDelays(20_000_000, 20_000_000))));
    }

    @Test
    void eventsMayComeOnAnotherThread() {
        assertAllPass(PacketRadioSuite.run(() -> new SimPacketRig() {
            private final ExecutorService thread = Executors.newSingleThreadExecutor();

            @Override
            public void command(int index, Runnable commands) {
                CompletableFuture.runAsync(() -> super.command(index, commands), thread)
                        .join();
            }

            @Override
            public void advance(long nanos) {
                CompletableFuture.runAsync(() -> super.advance(nanos), thread).join();
            }

            @Override
            public void close() {
                thread.shutdown();
            }
        }));
    }

    @ParameterizedTest
    @EnumSource
    void aPlantedFaultFailsItsRule(Fault fault) {
        assertThat(PacketRadioSuite.run(() -> new FaultyRig(fault)))
                .filteredOn(finding -> finding.status() == Finding.Status.FAILED)
                .allSatisfy(finding -> assertThat(finding.detail()).startsWith("expected"))
                .extracting(Finding::rule)
                .contains(fault.rule);
    }

    private static void assertAllPass(List<Finding> findings) {
        assertThat(findings).isNotEmpty().allMatch(finding -> finding.status() == Finding.Status.PASSED);
    }

    private static final class FaultyRig extends SimPacketRig {
        private final List<Faulty> faulty = new ArrayList<>();

        FaultyRig(Fault fault) {
            super(new PacketCard(1_000_000, 0, 250, 8, 0, 0));
            for (int index = 0; index < radios(); index++) {
                faulty.add(new Faulty(fault, super.radio(index), super.clock(index)));
            }
        }

        @Override
        public PacketRadio radio(int index) {
            return faulty.get(index);
        }

        @Override
        public Clock clock(int index) {
            return faulty.get(index);
        }

        @Override
        public void command(int index, Runnable commands) {
            super.command(index, () -> {
                commands.run();
                faulty.get(index).flush();
            });
        }

        @Override
        public long patienceNanos() {
            return 100_000_000;
        }
    }

    private static final class Faulty implements PacketRadio, Clock, PacketListener {
        private final Fault fault;
        private final PacketRadio radio;
        private final Clock clock;
        private final List<Runnable> uncopied = new ArrayList<>();
        private PacketListener mac;
        private long alarmNanos = NEVER;
        private long readings;
        private boolean hasHeard;

        Faulty(Fault fault, PacketRadio radio, Clock clock) {
            this.fault = fault;
            this.radio = radio;
            this.clock = clock;
        }

        void flush() {
            uncopied.stream().filter(unused -> radio.canSend()).forEach(Runnable::run);
            uncopied.clear();
        }

        @Override
        public Phy phy() {
            return radio.phy();
        }

        @Override
        public int largestFrameBytes() {
            return fault == Fault.SMALL_LIMIT ? 99 : radio.largestFrameBytes();
        }

        @Override
        public void start(long address, PacketListener listener) {
            if (mac == null || (fault != Fault.STARTS_ONLY_ONCE && fault != Fault.DOES_NOT_STOP)) {
                radio.start(address, this);
            }
            mac = listener;
        }

        @Override
        public void stop() {
            if (fault != Fault.DOES_NOT_STOP) {
                radio.stop();
            }
        }

        @Override
        public boolean canSend() {
            return fault == Fault.NEVER_SAYS_NO || radio.canSend();
        }

        @Override
        public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
            int offset = fault == Fault.IGNORES_THE_OFFSET ? 0 : bodyOffset;
            int length = fault == Fault.CUTS_LONG_FRAMES ? Math.min(bodyLength, 222) : bodyLength;
            uncopied.add(() -> radio.send(header, headerLength, body, offset, length, rate));
            if (fault != Fault.COPIES_LATE) {
                flush();
            }
            if (fault == Fault.WAKES_FROM_SEND) {
                mac.onWake();
            }
        }

        @Override
        public long nowNanos() {
            return clock.nowNanos() + (fault == Fault.CLOCK_RUNS_ON ? readings++ : 0);
        }

        @Override
        public void setAlarm(long atNanos) {
            boolean isIgnored = fault == Fault.KEEPS_THE_EARLIER_ALARM
                    ? alarmNanos < atNanos
                    : fault == Fault.DROPS_A_PAST_ALARM && atNanos < nowNanos();
            if (!isIgnored) {
                alarmNanos = fault == Fault.ALARM_RINGS_EARLY ? atNanos - 1000 : atNanos;
                clock.setAlarm(alarmNanos);
            }
        }

        @Override
        public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
            boolean isDropped = fault == Fault.DROPS_ACTION_FRAMES
                    ? bytes[0] == (byte) 0xD0
                    : fault == Fault.HEARS_ONLY_BROADCASTS && bytes[4] != (byte) 0xFF;
            int given = fault == Fault.KEEPS_THE_FCS ? length + Phy.FCS_BYTES : length;
            hasHeard = true;
            if (!isDropped) {
                mac.onReceived(Arrays.copyOf(bytes, given), given, rssiCentiDbm);
            }
        }

        @Override
        public void onWake() {
            boolean rings = alarmNanos <= clock.nowNanos();
            alarmNanos = rings ? NEVER : alarmNanos;
            boolean isKeptBack = !rings && fault == (hasHeard ? Fault.NO_WAKE_FOR_FRAMES : Fault.NO_WAKE_FOR_ROOM);
            hasHeard = false;
            if (!isKeptBack) {
                mac.onWake();
            }
        }
    }
}
