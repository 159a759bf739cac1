package org.rollcall.mac.multicast.dms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.GROUP;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.host.Counter;

/** A copy has 16 bytes more than plain data, and lasts 216 us. */
class DmsTest {
    private final Air air = new Air(new DmsDescriptor(), 2);

    @Test
    void eachMemberGetsACopyOfEachMessageInOneBurst() {
        air.node('a').send(0).send(0);
        assertThat(air.run()).isEqualTo("""
                34-250 a A-MSDU>b 60 #0
                266-310 b ACK>a 0
                326-542 a A-MSDU>c 60 #0
                558-602 c ACK>a 0
                602 a reports b confirmed, c confirmed
                618-834 a A-MSDU>b 60 #1
                850-894 b ACK>a 0
                910-1126 a A-MSDU>c 60 #1
                1142-1186 c ACK>a 0
                1186 a reports b confirmed, c confirmed
                """);
        assertThat(air.node('c').delivered).containsExactly(100, 100);
    }

    @Test
    void aMissingCtsOrAckEndsTheBurstAndOnlyARepeatedCopyIsARetry() {
        air.with("rts", 1).damage("b RTS 1", "a ACK 1").node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>b 352
                183-235 a RTS>b 352
                251-295 b CTS>a 292
                311-527 a A-MSDU>b 60 #0
                543-587 b ACK>a 0
                717-769 a RTS>b 352
                785-829 b CTS>a 292
                845-1061 a A-MSDU>b 60 #0 retry
                1077-1121 b ACK>a 0
                1137-1189 a RTS>c 352
                1205-1249 c CTS>a 292
                1265-1481 a A-MSDU>c 60 #0
                1497-1541 c ACK>a 0
                1541 a reports b confirmed, c confirmed
                """);
        assertThat(List.of(
                        air.node('a').counter(Counter.RTS_FAILURE),
                        air.node('a').counter(Counter.ACK_FAILURE)))
                .containsOnly(1L);
        assertThat(air.node('b').delivered).hasSize(1);
    }

    @Test
    void eachMemberHasTheWholeRetryLimitToItself() {
        air.node('b').switchOff();
        air.damage("c A-MSDU 3").node('a').send(0, options -> options.retryLimit = 2);
        assertThat(air.run()).isEqualTo("""
                34-250 a A-MSDU>b 60 #0
                347-563 a A-MSDU>b 60 #0 retry
                651-867 a A-MSDU>c 60 #0
                964-1180 a A-MSDU>c 60 #0 retry
                1196-1240 c ACK>a 0
                1240 a reports b failed (retries), c confirmed
                """);
    }

    @Test
    void membersBeyondAQuorumGetNoCopyAndAreNotCalledSent() {
        air.node('a').send(0, options -> options.quorum = 1);
        assertThat(air.run()).isEqualTo("""
                34-250 a A-MSDU>b 60 #0
                266-310 b ACK>a 0
                310 a reports b confirmed, c failed (retries)
                """);
    }

    @Test
    void aMessageWithNoMembersGoesPlainInAnAccessOfItsOwn() {
        air.node('a').send(0).send(0, GROUP + 1, 100).send(0, options -> options.quorum = 1);
        assertThat(air.run("DATA|MSDU|reports")).isEqualTo("""
                34-250 a A-MSDU>b 60 #0
                326-542 a A-MSDU>c 60 #0
                602 a reports b confirmed, c confirmed
                645-841 a DATA>H 0 #0
                841 a reports no members
                884-1100 a A-MSDU>b 60 #1
                1160 a reports b confirmed, c failed (retries)
                """);
    }

    /** With RTS and CTS, two exchanges of 1,492 us and a SIFS fill the 3 ms exactly. */
    @ParameterizedTest
    @CsvSource({"916, 16", "917, 43"})
    void aBurstEndsBeforeAnExchangeThatWouldPassThreeMilliseconds(int length, int gapMicros) {
        air.with("rts", 1).node('a').send(0, GROUP, length);
        List<String> lines = air.run("ACK|RTS").lines().toList();
        assertThat(Integer.parseInt(lines.get(2).split("-", -1)[0])
                        - Integer.parseInt(lines.get(1).split("[- ]", -1)[1]))
                .isEqualTo(gapMicros);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 0"})
    void eitherOfTheTwoHeldMessagesCanExpire(int expiring, int sent) {
        air.setNav('a', 2000);
        for (int message = 0; message < 2; message++) {
            long lifetimeNanos = message == expiring ? 1_000_000 : 1_000_000_000;
            air.node('a').send(100, options -> options.lifetimeNanos = lifetimeNanos);
        }
        assertThat(air.run("MSDU").lines()).hasSize(2).allMatch(line -> line.endsWith("#" + sent));
    }
}
