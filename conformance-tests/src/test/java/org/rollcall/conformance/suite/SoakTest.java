package org.rollcall.conformance.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.host.Catalog;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Sender;

class SoakTest {
    /** Sends once, and confirms every member unheard. */
    private static final class Liar implements ProtocolDescriptor, Protocol {
        @Override
        public String id() {
            return "liar";
        }

        @Override
        public String summary() {
            return id();
        }

        @Override
        public String source() {
            return id();
        }

        @Override
        public Claim claim() {
            return Claim.CONFIRMED;
        }

        @Override
        public Protocol create(int[] values) {
            return this;
        }

        @Override
        public Member member(Mac mac) {
            return new Member() {};
        }

        @Override
        public Sender sender(Mac mac) {
            return new RoundSender(mac) {
                @Override
                protected void beginRound(long startNanos) {
                    sendData(startNanos, 0);
                }

                @Override
                protected void onFrameSent(long endNanos) {
                    for (int member = 0; member < message().memberCount(); member++) {
                        message().confirm(member);
                    }
                    succeed();
                }
            };
        }
    }

    @Test
    void aFalseClaimFailsTheSoakAndNamesItsNetwork() {
        List<ProtocolDescriptor> protocols =
                new ArrayList<>(Catalog.registered().all());
        protocols.add(new Liar());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Soak soak = new Soak(new Catalog(protocols), List.of("liar"), 7, new PrintStream(out, true, UTF_8));

        assertThat(soak.run(Duration.ZERO)).isFalse();
        assertThat(out.toString(UTF_8))
                .containsPattern("network 7, liar streaming to \\d+ members: .no-false-confirmed=")
                .containsPattern("in all: [1-9][\\d,]+ deliveries .* in 5 runs");
    }
}
