package org.rollcall.mac.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.ack;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.rak;
import static org.rollcall.mac.Bench.rts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Wake;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.SendOptions;

/** What protocols unlike BMMM need of the core, each shown by a sketch of the part that needs it. */
class WhatAProtocolMayDoTest {
    private final Bench bench = new Bench();

    /** As {@code gcr-ba}: a window goes out in one access, and its messages finish out of order. */
    @Test
    void aSenderMayHoldManyMessagesAndKeepTheChannel() {
        bench.protocol = new Sketch() {
            private int next;

            @Override
            public int window() {
                return 3;
            }

            @Override
            public void onMessage(Message message) {
                held.add(message);
                channel.request();
            }

            @Override
            public void onGranted(long startNanos) {
                Message message = held.get(next++);
                channel.transmit(mac.writeDataHeader(frame, message), message.payload(), 0, 0, 6000, startNanos);
            }

            @Override
            public void onSent(long endNanos) {
                if (next < held.size()) {
                    onGranted(endNanos + 16_000);
                    return;
                }
                channel.release(NextWindow.RESET);
                held.get(0).presume(0);
                while (next > 0) {
                    held.remove(--next).finish();
                }
            }
        };
        bench.members(B).answering(frame -> true).send(0, GROUP, 0).send(0, C, 0);
        IntStream.range(0, 3).forEach(i -> bench.send(0, GROUP, 0));
        assertThat(bench.run())
                .containsExactly(
                        "34 DATA G 0 #0", "114 DATA G 0 #1", "194 DATA G 0 #2", "292 DATA C 60 #0", "450 DATA G 0 #3");
        assertThat(bench.outcomes).startsWith("258: B sent", "258: B sent", "258: B presumed");
    }

    @Test
    void aSenderMayEndOtherMessagesWhenOneIsWithdrawn() {
        bench.protocol = new Sketch() {
            @Override
            public int window() {
                return 3;
            }

            @Override
            public void onMessage(Message message) {
                held.add(message);
            }

            @Override
            public void onWithdrawn(Message message) {
                held.remove(message);
                if (!held.isEmpty()) {
                    held.remove(0).giveUp();
                }
            }
        };
        SendOptions brief = new SendOptions();
        brief.lifetimeNanos = 100_000;
        bench.members(B);
        IntStream.range(0, 3).forEach(i -> bench.send(0, GROUP, 0, brief));
        bench.run();
        assertThat(bench.outcomes).containsExactly("100: B retries", "100: B lifetime", "100: B lifetime");
    }

    /** As {@code chain}: with an empty queue, a timer takes the channel after PIFS. */
    @Test
    void aSenderMayTakeTheChannelAfterPifsWithNoMessage() {
        bench.protocol = new Sketch() {
            @Override
            void start() {
                mac.newTimer(channel::requestAfterPifs).set(150_000);
            }

            @Override
            public void onGranted(long startNanos) {
                channel.transmit(rak(B, 0), 6000, startNanos);
            }

            @Override
            public void onSent(long endNanos) {
                channel.release(NextWindow.KEEP);
            }
        };
        assertThat(bench.drawsHighest(1).busy(100, 200).run()).containsExactly("225 RAK B 0");
    }

    /** As {@code lbp}: joining sends an acknowledged frame, and a damaged frame draws a reply a SIFS later. */
    @Test
    void aMemberMaySendUnicastAndAnswerDamagedFrames() {
        List<Boolean> joins = new ArrayList<>();
        bench.protocol = new Sketch() {
            private Unicast unicast;

            @Override
            void start() {
                unicast = mac.newUnicast(joins::add);
            }

            @Override
            public void onMembership(long group, boolean joined) {
                unicast.send(Frames.header(frame, FrameKind.DATA, B, A, mac.bssid(), 9), new byte[0], 0, 6000, 0);
            }

            @Override
            public int wakeOn() {
                return Wake.DAMAGED;
            }

            @Override
            public void onDamaged(Reception reception) {
                mac.reply(ack(B, 0), 6000, reception.endNanos() + 16_000);
            }
        };
        bench.answering(frame -> true).at(0, () -> bench.station().join(GROUP)).hearDamaged(500, 600);
        assertThat(bench.run()).containsExactly("34 DATA B 60 #9", "616 ACK B 0");
        assertThat(joins).containsExactly(true);
    }

    /** As {@code tbp} and {@code dbp}: the core's CTS is replaced by a later one, which a carrier takes back. */
    @ParameterizedTest
    @CsvSource({"true, 0", "false, 1"})
    void aMemberMayReplaceTheCoresReplyAndTakeItBack(boolean anotherAnswers, int answers) {
        bench.protocol = new Sketch() {
            @Override
            public int wakeOn() {
                return Wake.BUSY;
            }

            @Override
            public boolean onFrame(Frame heard, Reception reception) {
                mac.reply(cts(B, 0), 6000, reception.endNanos() + 100_000);
                return true;
            }

            @Override
            public void onCarrier(boolean busy, long atNanos) {
                if (busy) {
                    mac.cancelReply();
                }
            }
        };
        bench.hear(0, rts(A, B, 300));
        if (anotherAnswers) {
            bench.busy(90, 130);
        }
        assertThat(bench.run()).isEqualTo(Collections.nCopies(answers, "152 CTS B 0"));
    }

    /** One object as the whole of a sender, beside a member that does nothing. */
    private abstract static class Sketch implements Protocol, Sender, ChannelUser {
        final List<Message> held = new ArrayList<>();
        final Frame frame = new Frame(24);
        Mac mac;
        Channel channel;

        void start() {}

        @Override
        public Sender sender(Mac core) {
            mac = core;
            channel = core.newChannel(this);
            start();
            return this;
        }

        @Override
        public Member member(Mac core) {
            return new Member() {};
        }

        @Override
        public void onMessage(Message message) {}

        @Override
        public void onWithdrawn(Message message) {}

        @Override
        public void onGranted(long startNanos) {}
    }
}
