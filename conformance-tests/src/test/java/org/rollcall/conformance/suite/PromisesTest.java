package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Standard;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Setup;

/** The audit and the promises can fail: each faulty protocol here is caught for its own fault. */
class PromisesTest {
    private enum Fault {
        CONFIRMS_BLINDLY,
        SENDS_TWICE,
        GARBLES,
        NEVER_FINISHES,
        WRAPS_DURATION,
        SENDS_LATE,
        NEEDS_TONES
    }

    @ParameterizedTest
    @CsvSource({
        "CONFIRMS_BLINDLY, no-false-confirmed",
        "SENDS_TWICE, no-duplicates",
        "GARBLES, no-corruption",
        "NEVER_FINISHES, one-outcome",
        "WRAPS_DURATION, duration",
        "SENDS_LATE, no-refusals"
    })
    void aFaultIsCaught(Fault fault, String rule) {
        assertThat(brokenBy(fault)).containsExactly(rule);
    }

    @Test
    void aNeedThatTheRadioLacksIsRefusedByName() {
        assertThatThrownBy(() -> brokenBy(Fault.NEEDS_TONES))
                .isInstanceOf(RunFailure.class)
                .hasMessageContaining("'faulty' needs a radio with tones");
    }

    private static Set<String> brokenBy(Fault fault) {
        Setup setup = new Setup(3).flow(0, Setup.GROUP, 100, Setup.saturated(20));
        setup.errors = new ErrorRates(0.3, 0, 0);
        setup.card = Card.ordinary(Standard.DOT11A).without(Capability.TONES);
        Descriptor descriptor = new Descriptor(fault, "faulty", "", "", Claim.CONFIRMED);
        Fleet fleet = Fleet.inProcess(new Catalog(List.of(descriptor)));
        return Promises.of(
                        new StationUnderTest(fleet, ProtocolChoice.withDefaults(descriptor), Claim.CONFIRMED, 1),
                        setup.scenario())
                .broken()
                .keySet();
    }

    private record Descriptor(Fault fault, String id, String summary, String source, Claim claim)
            implements ProtocolDescriptor {
        @Override
        public List<Capability> needs() {
            return fault == Fault.NEEDS_TONES ? List.of(Capability.TONES) : List.of();
        }

        @Override
        public Protocol create(int[] values) {
            return new Faulty(fault);
        }
    }

    private static final class Faulty implements Protocol, Sender, ChannelUser {
        private final Fault fault;
        private Mac mac;
        private Channel channel;
        private Message message;

        Faulty(Fault fault) {
            this.fault = fault;
        }

        @Override
        public Sender sender(Mac core) {
            mac = core;
            channel = core.newChannel(this);
            return this;
        }

        @Override
        public Member member(Mac core) {
            return new Member() {};
        }

        @Override
        public void onMessage(Message next) {
            message = next;
            channel.request();
        }

        @Override
        public void onWithdrawn(Message withdrawn) {}

        @Override
        public void onGranted(long startNanos) {
            Frame header = mac.writeDataHeader(new Frame(24), message);
            header.setFlag(Frame.RETRY, false);
            header.setDuration(fault == Fault.WRAPS_DURATION ? 40_000 : 0);
            message.payload()[50] ^= (byte) (fault == Fault.GARBLES ? 1 : 0);
            channel.transmit(
                    header,
                    message.payload(),
                    0,
                    message.length(),
                    6000,
                    startNanos - (fault == Fault.SENDS_LATE ? 1 : 0));
        }

        @Override
        public void onSent(long endNanos) {
            channel.release(NextWindow.RESET);
            if (fault == Fault.CONFIRMS_BLINDLY) {
                message.confirm(0);
            }
            if (fault == Fault.SENDS_TWICE && message.dataFrames() == 1) {
                channel.request();
            } else if (fault != Fault.NEVER_FINISHES) {
                message.finish();
            }
        }
    }
}
