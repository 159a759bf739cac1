package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.conformance.Runs;
import org.rollcall.conformance.rig.ForwardingRadio;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Wake;
import org.rollcall.host.RunFailure;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.fleet.Fleet;

/** The MAC suite catches each fault by its rule. A fault is planted between the real MAC and its radio. */
class MacSuiteTest {
    enum Fault {
        EARLY_ACK,
        WRONG_CTS_DURATION,
        IGNORES_NAV,
        NO_WINDOW_DOUBLING,
        NO_EIFS,
        RESTARTS_ITS_BACKOFF,
        NO_DUPLICATE_FILTER,
        NO_RETRY_FLAG,
        STALE_ACK,
        ANSWERS_OTHERS
    }

    /** The first rule is a timing case, and the second one that the random networks break too. */
    @ParameterizedTest
    @CsvSource({
        "EARLY_ACK,           ack,          reply-time",
        "WRONG_CTS_DURATION,  cts,          reply-duration",
        "IGNORES_NAV,         nav-deferral,",
        "NO_WINDOW_DOUBLING,  window,",
        "NO_EIFS,             eifs,",
        "RESTARTS_ITS_BACKOFF, freeze,",
        "NO_DUPLICATE_FILTER, duplicates,   no-duplicates",
        "NO_RETRY_FLAG,       retry-limit,  retry",
        "STALE_ACK,           stale-ack,",
        "ANSWERS_OTHERS,      silence,      no-false-confirmed"
    })
    void aFaultIsCaughtByItsRule(Fault fault, String timingRule, String networkRule) {
        Fleet fleet = ForwardingRadio.fleet(Runs.CATALOG, (name, radio) -> new Faulty(radio, fault));
        List<String> failed =
                MacSuite.run(Runs.subject("bmmm", fleet), networkRule == null ? 0 : 40, share -> {}).stream()
                        .filter(finding -> finding.status() == Finding.Status.FAILED)
                        .map(Finding::rule)
                        .toList();
        assertThat(failed)
                .containsAll(Stream.of(timingRule, networkRule)
                        .filter(Objects::nonNull)
                        .toList());
        if (Set.of(Fault.NO_WINDOW_DOUBLING, Fault.NO_EIFS, Fault.STALE_ACK).contains(fault)) {
            assertThat(failed).containsOnly(timingRule);
        }
    }

    @Test
    void aStationThatIsLostFailsTheCaseInHandAndKeepsTheEarlierOnes() {
        int[] boots = {0};
        Fleet fleet = ForwardingRadio.fleet(Runs.CATALOG, (name, radio) -> {
            if (++boots[0] > 1) {
                throw new RunFailure("it is lost");
            }
            return radio;
        });
        assertThat(MacSuite.run(Runs.subject("plain", fleet), 5, share -> {}))
                .filteredOn(finding -> finding.status() != Finding.Status.NOT_APPLICABLE)
                .map(finding -> finding.rule() + " " + finding.status() + " " + finding.detail())
                .containsExactly("ack PASSED ", "cts FAILED it is lost");
    }

    @Test
    void aProtocolThatNeverMakesItsClaimFails() {
        StationUnderTest boastful =
                new StationUnderTest(Fleet.inProcess(Runs.CATALOG), Runs.protocol("plain"), Claim.CONFIRMED, 1);
        assertThat(MacSuite.run(boastful, 0, share -> {}))
                .filteredOn(finding -> finding.status() == Finding.Status.FAILED)
                .map(Finding::rule)
                .containsExactly("claim");
    }

    private static final class Faulty extends ForwardingRadio {
        private final Fault fault;
        private long address;

        Faulty(Radio radio, Fault fault) {
            super(radio);
            this.fault = fault;
        }

        @Override
        public void start(long own, RadioListener listener) {
            address = own;
            super.start(own, listener);
        }

        @Override
        public void wakeOn(int events) {
            super.wakeOn(events | Wake.OTHER_FRAME);
        }

        @Override
        public void transmit(
                byte[] header, int length, byte[] body, int offset, int bodyLength, Rate rate, long start) {
            Frame frame = new Frame(0).wrap(header.clone(), length);
            if (fault == Fault.WRONG_CTS_DURATION && frame.kind() == FrameKind.CTS) {
                frame.setDuration(frame.duration() + 16);
            }
            frame.setFlag(Frame.RETRY, frame.hasFlag(Frame.RETRY) && fault != Fault.NO_RETRY_FLAG);
            long early = fault == Fault.EARLY_ACK && frame.kind() == FrameKind.ACK ? 4000 : 0;
            super.transmit(frame.bytes(), length, body, offset, bodyLength, rate, start - early);
        }

        @Override
        public void onReceived(byte[] bytes, int length, Rate rate, int rssi, long start, long end) {
            Frame frame = new Frame(0).wrap(bytes.clone(), length);
            if (fault == Fault.IGNORES_NAV && frame.receiver() != address && !Address.isGroup(frame.receiver())) {
                frame.setDuration(0);
            } else if (fault == Fault.NO_DUPLICATE_FILTER) {
                frame.setFlag(Frame.RETRY, false);
            } else if (fault == Fault.ANSWERS_OTHERS
                    && frame.kind() == FrameKind.DATA
                    && !Address.isGroup(frame.receiver())) {
                Address.write(frame.bytes(), 4, address);
            } else if (fault == Fault.STALE_ACK && frame.kind() == CodePoints.RAK) {
                setField(field(mac(), "member"), "announcedEndNanos", end + frame.reservedNanos());
            }
            super.onReceived(frame.bytes(), length, rate, rssi, start, end);
        }

        @Override
        public void onDamaged(int rssi, long start, long end) {
            super.onDamaged(rssi, start, end);
            if (fault == Fault.NO_EIFS) {
                setField(field(field(mac(), "bystander"), "medium"), "eifsExtraEndNanos", 0L);
            }
        }

        @Override
        public void onBusy(long atNanos) {
            super.onBusy(atNanos);
            if (fault == Fault.RESTARTS_ITS_BACKOFF && (int) field(backoff(), "slots") > 0) {
                setField(backoff(), "slots", 15);
            }
        }

        @Override
        public void onTransmitted(long endNanos) {
            super.onTransmitted(endNanos);
            if (fault == Fault.NO_WINDOW_DOUBLING) {
                // Doubled, this is the smallest window again.
                setField(field(backoff(), "window"), "size", 7);
            }
        }

        private Object backoff() {
            return field(field(field(mac(), "access"), "firstContender"), "backoff");
        }

        private static Object field(Object owner, String name) {
            try {
                return opened(owner, name).get(owner);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(name, e);
            }
        }

        private static void setField(Object owner, String name, Object value) {
            try {
                opened(owner, name).set(owner, value);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(name, e);
            }
        }

        private static Field opened(Object owner, String name) throws NoSuchFieldException {
            Field field = owner.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return field;
        }
    }
}
