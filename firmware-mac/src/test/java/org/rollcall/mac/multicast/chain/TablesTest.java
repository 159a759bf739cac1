package org.rollcall.mac.multicast.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.Held;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Message;

class TablesTest {
    @Test
    void thePollingListKeepsItsOrderAndEachSenderOnce() {
        PollingList list = new PollingList(3);
        assertThat(List.of(list.add(B, 1), list.add(C, 2), list.add(D, 3), list.add(B, 0), list.add(A, 0)))
                .containsExactly(true, true, true, true, false);
        list.remove(A);
        list.remove(C);
        assertThat(List.of(list.first(), (long) list.firstMisses())).containsExactly(B, 0L);
        list.remove(B);
        assertThat(List.of(list.first(), (long) list.firstMisses())).containsExactly(D, 3L);
        list.remove(D);
        assertThat(list.isEmpty()).isTrue();
    }

    @Test
    void aMemberIsReportedForEightMessagesAndThenGivesUpItsPlace() {
        HeardMembers heard = new HeardMembers(2);
        heard.add(B);
        heard.add(C);
        IntStream.range(0, 7).forEach(i -> heard.onMessage());
        heard.add(B);
        heard.add(D);
        assertThat(report(heard, 9)).containsExactly(B, C);
        heard.onMessage();
        assertThat(report(heard, 9)).containsExactly(B);
        heard.add(D);
        assertThat(report(heard, 9)).containsExactly(B, D);
        assertThat(report(heard, 1)).containsExactly(B);
        assertThat(report(heard, -1)).isEmpty();
    }

    @Test
    void aLinkIsCutByThreeSilencesInARow() {
        Connectivity links = new Connectivity(2, 100);
        Message message = Held.to(B, C);
        links.onMessage(message);
        links.onReport(1, reporting(B, D));
        int version = links.version();
        links.onSilence(1, 0);
        links.onAnswer(1);
        links.onSilence(1, 0);
        links.onSilence(1, 0);
        assertThat(List.of(links.hears(1, 0), links.hears(0, 1))).containsExactly(true, false);
        assertThat(links.version()).isEqualTo(version);
        links.onSilence(1, 0);
        assertThat(links.hears(1, 0)).isFalse();
        assertThat(links.version()).isNotEqualTo(version);
        assertThat(messagesUntilReport(links, message)).isEqualTo(8);
    }

    @Test
    void aReportReplacesTheLastAndAnEmptyOneIsAskedForAgainSoon() {
        Connectivity links = new Connectivity(2, 100);
        Message message = Held.to(B, C);
        links.onMessage(message);
        assertThat(messagesUntilReport(links, message)).isOne();
        links.onReport(1, reporting(B));
        assertThat(messagesUntilReport(links, message)).isEqualTo(100);
        links.onReport(1, reporting());
        assertThat(links.hears(1, 0)).isFalse();
        assertThat(messagesUntilReport(links, message)).isEqualTo(16);
    }

    @Test
    void aTableThatIsFullOfThoseWhoLeftStartsAfresh() {
        Connectivity links = new Connectivity(2, 100);
        links.onMessage(Held.to(B, C));
        links.onReport(1, reporting(B));
        int version = links.version();
        links.onMessage(Held.to(C, D));
        assertThat(List.of(links.indexOf(B), links.indexOf(C), links.indexOf(D)))
                .containsExactly(-1, 0, 1);
        assertThat(links.hears(1, 0)).isFalse();
        assertThat(links.version()).isNotEqualTo(version);
    }

    private static int messagesUntilReport(Connectivity links, Message message) {
        int count = 0;
        for (; !links.owesReport(1); count++) {
            links.onMessage(message);
        }
        return count;
    }

    private static Frame reporting(long... heard) {
        Frame ack = ChainFrames.ack(new Frame(100), A, C, 0);
        Arrays.stream(heard).forEach(ack::addAddress);
        return ack;
    }

    @Test
    void aReportStaysAsItIsWhileTheRadioMayReadIt() {
        HeardMembers heard = new HeardMembers(2);
        heard.add(B);
        Frame armed = heard.report(A, D, 7, 2);
        heard.add(C);
        heard.onMessage();
        assertThat(ChainFrames.reportedCount(armed)).isOne();
        assertThat(ChainFrames.answerToken(armed)).isEqualTo(7);
        assertThat(report(heard, 2)).containsExactly(B, C);
    }

    private static List<Long> report(HeardMembers heard, int most) {
        Frame ack = heard.report(A, B, 0, most);
        return IntStream.range(0, ChainFrames.reportedCount(ack))
                .mapToObj(index -> ChainFrames.reported(ack, index))
                .toList();
    }
}
