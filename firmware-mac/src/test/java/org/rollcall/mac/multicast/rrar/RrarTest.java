package org.rollcall.mac.multicast.rrar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.family.inquiry.Receipt;
import org.rollcall.mac.frame.Frame;

class RrarTest {
    @Test
    void theDataGoesFirstAndAMemberIsRepairedOnlyInItsTurn() {
        Air air = new Air(new RrarDescriptor(), 2).damage("c DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 156 #0
                246-314 a INQUIRY>b 72 #0 to #0
                330-386 b RECEIPT>a 0 #0
                429-497 a INQUIRY>c 72 #0 to #0
                513-569 c RECEIPT>a 0 #4095
                585-781 a DATA>concealed 156 #0 retry
                797-865 a INQUIRY>c 72 #0 to #0
                881-937 c RECEIPT>a 0 #0
                937 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void oneReceiptConfirmsARunOfMessages() {
        Air air = new Air(new RrarDescriptor(), 2);
        air.node('a').send(0).send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 156 #0
                246-314 a INQUIRY>b 72 #0 to #0
                330-386 b RECEIPT>a 0 #0
                429-625 a DATA>G 156 #1
                641-709 a INQUIRY>c 72 #0 to #1
                725-781 c RECEIPT>a 0 #1
                781 a reports b confirmed, c confirmed
                824-892 a INQUIRY>b 72 #1 to #1
                908-964 b RECEIPT>a 0 #1
                964 a reports b confirmed, c confirmed
                """);
    }

    @Test
    void aMemberThatNeverTakesTheDataIsGivenUp() {
        Air air = new Air(new RrarDescriptor(), 1).damage("b DATA 1", "b DATA 2");
        air.node('a').send(0).config.retryLimit = 2;
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 156 #0
                246-314 a INQUIRY>b 72 #0 to #0
                330-386 b RECEIPT>a 0 #4095
                438-506 a INQUIRY>b 72 #0 to #0
                522-578 b RECEIPT>a 0 #4095
                594-790 a DATA>concealed 156 #0 retry
                806-874 a INQUIRY>b 72 #0 to #0
                890-946 b RECEIPT>a 0 #4095
                946 a reports b failed (retries)
                """);
    }

    @Test
    void afterSilenceOnlyTheInquiryIsRepeated() {
        Air air = new Air(new RrarDescriptor(), 1).miss("b INQUIRY 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 156 #0
                246-314 a INQUIRY>b 72 #0 to #0
                411-479 a INQUIRY>b 72 #0 to #0
                495-551 b RECEIPT>a 0 #0
                551 a reports b confirmed
                """);
    }

    @Test
    void progressGivesTheMemberAllOfItsAttemptsAgain() {
        Air air = new Air(new RrarDescriptor(), 2).miss("c INQUIRY 2").damage("c DATA 2", "c DATA 3");
        air.node('a').send(0).send(0).config.retryLimit = 2;
        assertThat(air.run("RECEIPT|DATA|reports")).isEqualTo("""
                34-230 a DATA>G 156 #0
                330-386 b RECEIPT>a 0 #0
                429-625 a DATA>G 156 #1
                890-946 c RECEIPT>a 0 #0
                962-1158 a DATA>concealed 156 #1 retry
                1258-1314 c RECEIPT>a 0 #0
                1314 a reports b confirmed, c confirmed
                1468-1524 c RECEIPT>a 0 #0
                1540-1736 a DATA>concealed 156 #1 retry
                1836-1892 c RECEIPT>a 0 #1
                2019-2075 b RECEIPT>a 0 #1
                2075 a reports b confirmed, c confirmed
                """);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, confirmed", "2, 0, failed", "1, 1, failed"})
    void aReceiptCountsOnlyFromTheAskedMemberAndAboutTheRun(int member, int last, String claim) {
        Air air = new Air(new RrarDescriptor(), 1);
        air.node('b').switchOff().inject(330, Receipt.write(new Frame(Receipt.BYTES), A, A + member, 0, last));
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run("reports")).contains("b " + claim);
    }
}
