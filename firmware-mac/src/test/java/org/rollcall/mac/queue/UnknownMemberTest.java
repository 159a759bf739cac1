package org.rollcall.mac.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Sender;

class UnknownMemberTest {
    /** An expected member that is no neighbour has failed before its sender sees the message. */
    @Test
    void aSenderMayAskAboutAndClaimAMemberThatHasNoEntry() {
        Bench bench = new Bench();
        List<Long> answers = new ArrayList<>();
        bench.protocol = new Protocol() {
            @Override
            public Sender sender(Mac mac) {
                return new RoundSender(mac) {
                    @Override
                    protected void beginRound(long startNanos) {
                        message().confirm(1);
                        message().presume(1);
                        answers.add(message().offsetCentimetres(1, 0));
                        answers.add((long) message().roundTripNanos(1) - mac.maxRoundTripNanos());
                        sendAndFinish(startNanos);
                    }
                };
            }

            @Override
            public Member member(Mac mac) {
                return new Member() {};
            }
        };
        SendOptions options = new SendOptions();
        options.expected = new long[] {Bench.C};
        options.expectedCount = 1;
        bench.config.maxExpected = 1;
        bench.members(Bench.B);
        bench.send(0, Bench.GROUP, 0, options);
        bench.run();
        assertThat(answers).containsExactly(Message.NOWHERE, 0L);
        assertThat(bench.outcomes).singleElement().asString().endsWith("B sent, C unknown");
    }
}
