package org.rollcall.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.air.PacketAir.MILLISECOND;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Rate;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.air.PacketNode;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.Reason;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.multicast.plain.Plain;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.PacketChannel;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.TimedAccess;

class PacketStationTest {
    private final PacketAir air = new PacketAir(Plain::new, 3, 1);
    private final PacketNode a = air.node(0);
    private final PacketNode b = air.node(1);
    private final List<String> log = new ArrayList<>();
    private Mac mac;

    @Test
    void aPlainMessageIsSentOnceAndChargedItsFrame() {
        a.send(GROUP, new byte[] {7, 8});
        air.runFor(SECOND);
        assertThat(a.reports).singleElement().satisfies(report -> {
            assertThat(report.claims()).containsExactly(Claim.SENT, Claim.SENT);
            assertThat(report.dataFrames()).isOne();
            assertThat(report.channelAccesses()).isOne();
        });
        assertThat(b.delivered).singleElement().satisfies(message -> {
            assertThat(message.source()).isEqualTo(A);
            assertThat(message.bytes()).containsExactly((byte) 7, (byte) 8);
        });
    }

    @Test
    void aStationFillsItsRadioInOneWakeAndGoesOnWhenThereIsRoom() {
        for (int i = 0; i < 10; i++) {
            a.send(GROUP, new byte[100]);
        }
        assertThat(air.sent).hasSize(air.queueFrames);
        air.runFor(SECOND);
        assertThat(b.delivered).hasSize(10);
    }

    @Test
    void aMessageWhoseLifetimeEndsBeforeTheRadioHasRoomFailsUnsent() {
        air.queueFrames = 1;
        a.send(GROUP, new byte[1000]);
        a.send(GROUP, new byte[1], options -> options.lifetimeNanos = 50_000);
        air.runFor(SECOND);
        assertThat(a.reports.get(1).atNanos()).isEqualTo(50_000);
        assertThat(a.reports.get(1).reasons()).containsOnly(Reason.LIFETIME);
        assertThat(air.sent).hasSize(1);
    }

    @Test
    void channelsTakeTurnsAndOneMayDeclineOrWithdraw() {
        air.queueFrames = 100;
        Talker[] talkers = new Talker[4];
        install(mac -> Arrays.setAll(talkers, i -> new Talker("xyzw".substring(i, i + 1))));
        talkers[0].frames = 3;
        talkers[2].frames = 2;
        for (Talker talker : talkers) {
            talker.channel.request();
            talker.channel.request();
        }
        talkers[3].channel.withdraw();
        wake();
        assertThat(String.join(" ", log)).isEqualTo("x x-sent y z z-sent x x-sent z z-sent x x-sent");
        assertThat(air.sent).hasSize(5);
    }

    @Test
    void aRadioThatAlwaysHasRoomCannotMakeAWakeLastForEver() {
        air.queueFrames = Integer.MAX_VALUE;
        Talker[] talker = new Talker[1];
        install(mac -> talker[0] = new Talker("x"));
        talker[0].frames = PacketLoop.MOST_TURNS_IN_A_WAKE + 5;
        talker[0].channel.request();
        wake();
        assertThat(air.sent).hasSize(PacketLoop.MOST_TURNS_IN_A_WAKE);
        air.runFor(0);
        assertThat(air.sent).hasSize(PacketLoop.MOST_TURNS_IN_A_WAKE + 5);
    }

    @Test
    void aFrameAboveTheLimitIsRefusedAndOneOutOfTurnIsAFault() {
        air.largestFrameBytes = 100;
        Talker[] talker = new Talker[1];
        install(mac -> talker[0] = new Talker("x"));
        for (int bodyBytes : new int[] {76, 77}) {
            talker[0].frames = 1;
            talker[0].bodyBytes = bodyBytes;
            talker[0].channel.request();
            wake();
        }
        assertThat(air.sent).singleElement().matches(sent -> sent.frame().length() == mac.largestFrameBytes());
        assertThat(a.station().counter(Counter.RADIO_REFUSAL)).isOne();
        assertThatIllegalStateException().isThrownBy(talker[0]::send).withMessageContaining("onReady");
    }

    @Test
    void everyTimedMethodSaysThatItNeedsATimedRadio() {
        install(mac -> {});
        assertThat(TimedAccess.class.getMethods())
                .hasSizeGreaterThan(10)
                .allSatisfy(method -> assertThatThrownBy(() -> call(method))
                        .isInstanceOf(InvocationTargetException.class)
                        .cause()
                        .isInstanceOf(IllegalStateException.class)
                        .hasMessageContaining("needs a timed radio"));
    }

    @Test
    void aProtocolSeesNeitherControlFramesNorTheStationsOwn() {
        install(mac -> {});
        a.station().join(GROUP);
        for (Frame frame : List.of(
                Bench.rts(A, B, 0),
                Bench.ack(A, 0),
                Bench.data(GROUP, A, 0, 0, "own"),
                Bench.data(GROUP, B, 0, 0, "other"))) {
            a.receive(Arrays.copyOf(frame.bytes(), frame.length()));
        }
        a.receive(new byte[3]);
        assertThat(log).containsExactly("frame from " + B);
        assertThat(a.delivered).extracting(PacketNode.Delivered::source).containsExactly(B);
        assertThat(a.station().counter(Counter.UNREADABLE_FRAME)).isOne();
        assertThat(air.sent).isEmpty();
    }

    @Test
    void aStationThatIsStoppedFromACallbackSendsNoMore() {
        air.queueFrames = 1;
        for (int i = 0; i < 4; i++) {
            a.send(GROUP, new byte[1]);
        }
        a.program = onOutcome(() -> a.station().stop());
        air.runFor(SECOND);
        assertThat(air.sent).hasSize(2);
        assertThat(a.reports)
                .extracting(report -> report.reasons().get(0))
                .containsExactly(Reason.NONE, Reason.NONE, Reason.STOPPED, Reason.STOPPED);
    }

    @Test
    void aStationMayBeStoppedWhileItsSenderIsEndingSeveralMessages() {
        for (int outcomes = 1; outcomes < 30; outcomes++) {
            PacketAir lossy = new PacketAir(new RollcallDescriptor(), 3, outcomes);
            lossy.loss = 0.2;
            PacketNode sender = lossy.node(0);
            int last = outcomes;
            List<Admission> admissions = new ArrayList<>();
            sender.program = onOutcome(() -> {
                if (sender.reports.size() == last) {
                    sender.station().stop();
                }
            });
            for (int i = 0; i < 30; i++) {
                boolean reliable = i % 4 != 3;
                lossy.at(
                        i / 10 * MILLISECOND,
                        () -> admissions.add(sender.station().send(0, GROUP, new byte[50], 0, 50, options(reliable))));
            }
            lossy.runFor(10 * SECOND);
            assertThat(sender.reports)
                    .hasSizeGreaterThanOrEqualTo(last)
                    .hasSize(Collections.frequency(admissions, Admission.ACCEPTED));
        }
    }

    @Test
    void aRadioWhoseFramesAreTooShortIsRefused() {
        air.largestFrameBytes = 99;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> air.runFor(MILLISECOND))
                .withMessageContaining("100 bytes");
    }

    private static SendOptions options(boolean reliable) {
        SendOptions options = new SendOptions();
        options.reliable = reliable;
        return options;
    }

    private static StationListener onOutcome(Runnable action) {
        return new StationListener() {
            @Override
            public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {}

            @Override
            public void onOutcome(Outcome outcome) {
                action.run();
            }
        };
    }

    private void call(Method method) throws Exception {
        method.invoke(
                mac,
                Arrays.stream(method.getParameterTypes())
                        .map(type -> type == Rate.class ? mac.controlRate() : Array.get(Array.newInstance(type, 1), 0))
                        .toArray());
    }

    /** Starts station a with a member that logs the frames which it sees. */
    private void install(Consumer<Mac> atStart) {
        a.protocol = () -> new Held() {
            @Override
            public Member packetMember(Mac given) {
                mac = given;
                atStart.accept(given);
                return new Member() {
                    @Override
                    public boolean onFrame(Frame frame, Reception reception) {
                        log.add("frame from " + frame.transmitter());
                        return false;
                    }
                };
            }
        };
        a.station();
    }

    private void wake() {
        a.receive(new byte[0]);
    }

    private final class Talker implements PacketChannel.User {
        final PacketChannel channel = mac.newPacketChannel(this);
        final String name;
        int frames;
        int bodyBytes;

        Talker(String name) {
            this.name = name;
        }

        void send() {
            channel.send(
                    mac.writeActionHeader(Frames.newHeader(), GROUP),
                    new byte[bodyBytes],
                    0,
                    bodyBytes,
                    mac.controlRate());
        }

        @Override
        public void onReady(long earliestNanos) {
            log.add(name);
            if (frames > 0) {
                frames--;
                send();
            }
        }

        @Override
        public void onSent() {
            log.add(name + "-sent");
            if (frames > 0) {
                channel.request();
            }
        }
    }
}
