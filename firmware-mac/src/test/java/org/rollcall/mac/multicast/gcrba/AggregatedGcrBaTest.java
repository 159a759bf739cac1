package org.rollcall.mac.multicast.gcrba;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.Bench;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Trigger;
import org.rollcall.mac.multicast.gcrur.GcrUrDescriptor;

/** On 802.11ax at MCS 7, with control frames at 24 Mb/s. */
class AggregatedGcrBaTest {
    private static final String EXCHANGES = "MPDU|MSDU|BAR|BA>a.*has";

    private static Air air(ProtocolDescriptor protocol, int members, int messages) {
        Air air = new Air(protocol, members);
        air.phy = Phy.of(Standard.DOT11AX);
        air.nodes().forEach(node -> {
            node.config.dataMcs = 7;
            node.config.controlRateKbps = 24_000;
            node.config.queueCapacity = 256;
        });
        for (int message = 0; message < messages; message++) {
            air.node('a').send(0);
        }
        return air;
    }

    private static Air air(int members, int messages) {
        return air(new GcrBaDescriptor(), members, messages);
    }

    private static long count(Air air, int kind) {
        return air.sent.stream().filter(frame -> frame.kind() == kind).count();
    }

    @Test
    void oneTriggerAsksAllAndAMemberThatIsLeftIsAskedAlone() {
        Air air = air(3, 3).damage("c A-MPDU 1.2");
        assertThat(air.run(EXCHANGES)).isEqualTo("""
                835-932.6 a A-MPDU>concealed 164 #0 #1 #2
                948.6-988.6 a MU-BAR>G 108
                1004.6-1095.8 b BA>a 1 #0 has {0, 1, 2} on 0
                1004.6-1095.8 c BA>a 1 #0 has {0, 2} on 1
                1004.6-1095.8 d BA>a 1 #0 has {0, 1, 2} on 2
                1161.8-1232.2 a A-MSDU>concealed 100 #1 retry
                1248.2-1280.2 a BAR>c 52 #0
                1296.2-1332.2 c BA>a 0 #0 has {0, 1, 2}
                """);
        assertThat(air.node('c').delivered).hasSize(3);
    }

    @Test
    void aMemberThatMissesATriggerGetsARequestOfItsOwn() {
        assertThat(air(3, 2).damage("c MU-BAR 1").run(EXCHANGES)).isEqualTo("""
                835-919 a A-MPDU>concealed 164 #0 #1
                935-975 a MU-BAR>G 108
                991-1082.2 b BA>a 1 #0 has {0, 1} on 0
                991-1082.2 d BA>a 1 #0 has {0, 1} on 2
                1148.2-1180.2 a BAR>c 52 #0
                1196.2-1232.2 c BA>a 0 #0 has {0, 1}
                """);
    }

    @Test
    void withoutTriggersEachIsAskedInTurn() {
        Air air = air(3, 2).with("triggers", 0);
        assertThat(air.run("reports")).contains("b confirmed, c confirmed, d confirmed");
        assertThat(count(air, FrameKind.TRIGGER)).isZero();
        assertThat(count(air, FrameKind.BLOCK_ACK_REQUEST)).isEqualTo(3);
    }

    @Test
    void twoMembersWithOneIdSpoilEachOthersAnswersAndAreThenAskedAlone() {
        Air air = air(4, 0);
        air.node('e').config.address = air.node('b').address() + Trigger.MOST_ID;
        for (int message = 0; message < 60; message++) {
            air.node('a').send(message * 5000);
        }
        assertThat(air.run("reports").lines()).hasSize(60).noneMatch(line -> line.contains("failed"));
        assertThat(air.sent.stream()
                        .filter(frame -> frame.kind() == FrameKind.TRIGGER && frame.length() == Trigger.bytes(3)))
                .hasSizeBetween(2, 12);
    }

    @Test
    void aWindowOf256IsAnsweredWithTheLongBitmap() {
        Air air = air(2, 256).damage("c A-MPDU 1.200");
        assertThat(air.run("reports").lines()).hasSize(256).allMatch(line -> line.endsWith("b confirmed, c confirmed"));
        assertThat(count(air, FrameKind.QOS_DATA)).isEqualTo(257);
        assertThat(air.sent.stream().filter(frame -> frame.kind() == FrameKind.BLOCK_ACK))
                .hasSize(3)
                .allMatch(frame -> frame.length() == 58);
        assertThat(air.node('c').delivered).hasSize(256);
    }

    @Test
    void newMessagesJoinTheRepeatsOfASmallGroupAndEachKeepsItsOwnRetryLimit() {
        Air air = air(1, 0).with("window", 4).damage("b A-MPDU 1.3", "b A-MPDU 2.1", "b A-MPDU 2.3");
        air.node('a').config.retryLimit = 2;
        for (int message = 0; message < 7; message++) {
            air.node('a').send(0);
        }
        assertThat(air.run("MPDU|MSDU|failed")).isEqualTo("""
                307-418.2 a A-MPDU>concealed 100 #0 #1 #2 #3
                570.2-667.8 a A-MPDU>concealed 100 #2r #4 #5
                767.8 a reports b failed (retries)
                819.8-903.8 a A-MPDU>concealed 100 #5r #6
                """);
        assertThat(air.node('b').delivered).hasSize(6);
    }

    @Test
    void aTurnOfVoiceKeepsWithinItsTxop() {
        Air air = air(2, 0);
        for (int message = 0; message < 40; message++) {
            air.node('a').send(0, Bench.GROUP, 1000, options -> options.category = Category.VOICE);
        }
        assertThat(air.run("MPDU").lines()).hasSize(2).allSatisfy(line -> {
            String[] words = line.split("[- ]", -1);
            double nanos = Double.parseDouble(words[1]) - Double.parseDouble(words[0]) + Integer.parseInt(words[5]);
            assertThat(nanos).isBetween(1900.0, 2081.0);
        });
        assertThat(air.node('b').delivered).hasSize(40);
    }

    @Test
    void blindRepeatsHaveAnAggregateAndAnAccessForEachCopy() {
        Air air = air(new GcrUrDescriptor(), 1, 3).with("copies", 3).damage("b A-MPDU 1.2");
        assertThat(air.run("MPDU")).isEqualTo("""
                43-127 a A-MPDU>G 0 #0 #1 #2
                179-276.6 a A-MPDU>concealed 0 #0r #1r #2r
                328.6-426.2 a A-MPDU>concealed 0 #0r #1r #2r
                """);
        assertThat(air.node('b').delivered).hasSize(3);
    }

    /** Another station replays the triggers and block acks of a run, each with a byte changed. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void noForgedPollMakesAStationFailOrKeepAMessage(int seed) {
        Air first = air(3, 70);
        first.run();
        Frame[] real = first.sent.stream()
                .filter(frame -> frame.type() == FrameKind.TYPE_CONTROL && frame.length() > 20)
                .toArray(Frame[]::new);
        Random random = new Random(seed);
        Air air = air(3, 70);
        for (int micros = 3000; micros < 40_000; micros += 400) {
            Frame frame = real[random.nextInt(2) * random.nextInt(real.length)];
            byte[] bytes = Arrays.copyOf(frame.bytes(), frame.length());
            bytes[16 + random.nextInt(bytes.length - 16)] = (byte) random.nextInt();
            air.node('z')
                    .switchOff()
                    .inject(micros, new Frame(0).wrap(bytes, bytes.length - random.nextInt(2) * random.nextInt(12)));
        }
        assertThat(air.run("reports").lines()).hasSize(70);
    }
}
