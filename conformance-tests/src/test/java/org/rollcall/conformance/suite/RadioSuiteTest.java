package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.conformance.kit.RadioRig;
import org.rollcall.conformance.rig.ForwardingRadio;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Radio;
import org.rollcall.hal.Rate;

/** The HAL kit passes both of our radios, and catches each planted fault by its rule. */
class RadioSuiteTest {
    enum Fault {
        WRONG_TIMESTAMP,
        KEEPS_THE_FCS,
        NO_RECEIVE_START,
        SENDS_WHEN_LATE,
        IGNORES_CANCEL,
        NEVER_WAKES,
        KEEPS_A_DROPPED_WAIT,
        IGNORES_STOP,
        NAMES_AN_MCS_BY_ITS_SPEED,
        NO_AGGREGATE_END,
        ALWAYS_THE_FIRST_UNIT
    }

    @Test
    void ourRadiosPass() {
        assertThat(RadioSuite.run(SimRig::new))
                .hasSize(19)
                .allMatch(finding -> finding.status() == Finding.Status.PASSED);
        assertThat(RadioSuite.run(WireRig::new))
                .hasSize(19)
                .allMatch(finding -> finding.status() == Finding.Status.PASSED);
    }

    @ParameterizedTest
    @CsvSource({
        "WRONG_TIMESTAMP, hal-timestamps",
        "KEEPS_THE_FCS, hal-frame",
        "NO_RECEIVE_START, hal-carrier hal-half-duplex hal-aggregate",
        "SENDS_WHEN_LATE, hal-late",
        "IGNORES_CANCEL, hal-cancel hal-aggregate-dropped",
        "NEVER_WAKES, hal-wake",
        "KEEPS_A_DROPPED_WAIT, hal-wait",
        "IGNORES_STOP, hal-stop",
        "NAMES_AN_MCS_BY_ITS_SPEED, hal-mcs",
        "NO_AGGREGATE_END, hal-aggregate",
        "ALWAYS_THE_FIRST_UNIT, hal-subchannels hal-triggers"
    })
    void aFaultIsCaughtByItsRuleAlone(Fault fault, String rules) {
        assertThat(RadioSuite.run(() -> faulty(fault)))
                .filteredOn(finding -> finding.status() == Finding.Status.FAILED)
                .extracting(Finding::rule)
                .containsExactly(rules.split(" ", -1));
    }

    private static RadioRig faulty(Fault fault) {
        return new SimRig() {
            private final List<Radio> radios =
                    List.of(new Faulty(super.radio(0), clock(0), fault), new Faulty(super.radio(1), clock(1), fault));

            @Override
            public Radio radio(int index) {
                return radios.get(index);
            }
        };
    }

    private static final class Faulty extends ForwardingRadio {
        private final Clock clock;
        private final Fault fault;

        Faulty(Radio radio, Clock clock, Fault fault) {
            super(radio);
            this.clock = clock;
            this.fault = fault;
        }

        @Override
        public void onReceived(byte[] frame, int length, Rate rate, int rssi, long start, long end) {
            int given = length + (fault == Fault.KEEPS_THE_FCS ? 4 : 0);
            long stamped = start + (fault == Fault.WRONG_TIMESTAMP ? rate.headerNanos() : 0);
            Rate named = fault == Fault.NAMES_AN_MCS_BY_ITS_SPEED ? phy().rateUpToKbps(rate.kbps()) : rate;
            super.onReceived(Arrays.copyOf(frame, given), given, named, rssi, stamped, end);
        }

        @Override
        public void onAggregateEnd(long endNanos) {
            if (fault != Fault.NO_AGGREGATE_END) {
                super.onAggregateEnd(endNanos);
            }
        }

        @Override
        public void transmitOn(int subchannel, byte[] frame, int length, Rate rate, long start) {
            super.transmitOn(fault == Fault.ALWAYS_THE_FIRST_UNIT ? 0 : subchannel, frame, length, rate, start);
        }

        @Override
        public void onReceiveStart(long atNanos) {
            if (fault != Fault.NO_RECEIVE_START) {
                super.onReceiveStart(atNanos);
            }
        }

        @Override
        public void transmit(
                byte[] header, int length, byte[] body, int offset, int bodyLength, Rate rate, long start) {
            long earliest = fault == Fault.SENDS_WHEN_LATE ? clock.nowNanos() + leadNanos() : 0;
            super.transmit(header, length, body, offset, bodyLength, rate, Math.max(start, earliest));
        }

        @Override
        public void cancel() {
            if (fault != Fault.IGNORES_CANCEL) {
                super.cancel();
            }
        }

        @Override
        public void wakeOn(int events) {
            super.wakeOn(fault == Fault.NEVER_WAKES ? 0 : events);
        }

        @Override
        public void waitForChannel(long notBeforeNanos, int idleNanos) {
            if (fault == Fault.KEEPS_A_DROPPED_WAIT) {
                clock.setAlarm(notBeforeNanos);
            } else {
                super.waitForChannel(notBeforeNanos, idleNanos);
            }
        }

        @Override
        public void stop() {
            if (fault != Fault.IGNORES_STOP) {
                super.stop();
            }
        }
    }
}
