package org.rollcall.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.ack;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.rak;
import static org.rollcall.mac.Bench.sequenceReset;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;

/** What a protocol's machines and channels are told, and when. */
class EventLoopTest {
    private final Bench bench = new Bench();
    private final List<String> log = new ArrayList<>();

    @BeforeEach
    void listen() {
        bench.protocol = new Protocol() {
            @Override
            public Sender sender(Mac mac) {
                return new Witness("sender");
            }

            @Override
            public Member member(Mac mac) {
                return new Witness("member");
            }
        };
    }

    @Test
    void theMemberSeesEachEventAndThenTheSender() {
        Frame reply = cts(C, 0);
        bench.hear(0, sequenceReset(A, B))
                .raise(500, radio -> radio.onRssi(-7000, 500_000))
                .raise(600, radio -> radio.onSubchannelFrame(2, reply.bytes(), 10, 12_000, 0, 550_000, 600_000))
                .raise(700, radio -> radio.onSubchannelFrame(2, reply.bytes(), 9, 12_000, 0, 650_000, 700_000))
                .run();
        assertThat(log)
                .isEqualTo(Stream.of("start 20000", "frame", "reset", "rssi -7000", "subchannel 2 at 12000")
                        .flatMap(event -> Stream.of("member " + event, "sender " + event))
                        .toList());
        assertThat(bench.station().counter(Counter.UNREADABLE_FRAME)).isOne();
    }

    @Test
    void theAwaitedReplyGoesToItsChannelAlone() {
        ask().hear(94, ack(A, 0)).run();
        assertThat(log).contains("reply").doesNotContain("member frame", "sender frame");
    }

    /** The RAK ends at 78, and what comes in place of its ACK at 138. */
    @ParameterizedTest
    @ValueSource(strings = {"another frame", "a damaged frame", "an unreadable frame"})
    void afterAnythingButTheReplyTheExchangeMayGoOnASifsLater(String what) {
        Frame other = cts(A, 0);
        other.bytes()[0] |= (byte) (what.contains("unreadable") ? 1 : 0);
        (what.contains("damaged") ? ask().hearDamaged(94, 138) : ask().hear(94, other)).run();
        assertThat(log).containsOnlyOnce("no reply, go on at 154000");
    }

    @Test
    void aBeaconsSenderIsANeighbourBeforeAProtocolSeesTheBeacon() {
        bench.config.beaconIntervalNanos = 1_000_000_000;
        Frame beacon = Frames.header(new Frame(43), FrameKind.BEACON, Address.BROADCAST, B, bench.config.bssid, 0);
        Beacon.addElement(Beacon.write(beacon, 0, 1, 0), 221, HexFormat.of().parseHex("3aa3f80100"), 5);
        List<Integer> known = new ArrayList<>();
        bench.protocol = new Protocol() {
            @Override
            public Sender sender(Mac mac) {
                return new Held();
            }

            @Override
            public Member member(Mac mac) {
                return new Member() {
                    @Override
                    public boolean onFrame(Frame frame, Reception reception) {
                        return known.add(mac.otherMembers(Address.BROADCAST, Address.NONE));
                    }
                };
            }
        };
        bench.hear(1000, beacon).at(2000, () -> bench.station().stop()).run();
        assertThat(known).containsExactly(1);
    }

    /** Sends a RAK after DIFS, and awaits its ACK. */
    private Bench ask() {
        Channel[] channel = new Channel[1];
        channel[0] = bench.mac().newChannel(new ChannelUser() {
            @Override
            public void onGranted(long startNanos) {
                channel[0].transmit(rak(B, 0), 6000, startNanos);
                channel[0].awaitReply();
            }

            @Override
            public boolean onReply(Frame frame, Reception reception) {
                return frame.kind() == FrameKind.ACK && log.add("reply");
            }

            @Override
            public void onNoReply(long nextStartNanos) {
                log.add("no reply, go on at " + nextStartNanos);
            }
        });
        return bench.raise(0, radio -> channel[0].request());
    }

    private final class Witness implements Member, Sender {
        private final String name;

        Witness(String name) {
            this.name = name;
        }

        @Override
        public void onReceiveStart(long atNanos) {
            log.add(name + " start " + atNanos);
        }

        @Override
        public boolean onFrame(Frame frame, Reception reception) {
            log.add(name + " frame");
            return false;
        }

        @Override
        public void onSequenceReset(long sender) {
            log.add(name + " reset");
        }

        @Override
        public void onRssi(int centiDbm, long atNanos) {
            log.add(name + " rssi " + centiDbm);
        }

        @Override
        public void onSubchannelFrame(int subchannel, Frame frame, Reception reception) {
            log.add(name + " subchannel " + subchannel + " at " + reception.rateKbps());
        }

        @Override
        public void onMessage(Message message) {}

        @Override
        public void onWithdrawn(Message message) {}
    }
}
