package org.rollcall.host.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;

class MailboxTest {
    private static final long PEER = 0x0200_0000_0002L;
    private static final long GROUP = 0x0300_0000_0001L;

    private final List<String> seen = new ArrayList<>();
    private final Mailbox<String> mailbox = new Mailbox<>(
            Directory.ofScenario(),
            new Words(),
            (source, destination, etherType, data) ->
                    seen.add("%04x %s".formatted(etherType, HexFormat.of().formatHex(data))),
            () -> {});
    private final FakeMac mac = new FakeMac();

    MailboxTest() {
        mailbox.onBoot(1, 2);
    }

    @Test
    void aMessageGoesToTheMacBehindSnapAndWithANegativeId() {
        assertThat(post()).isNotDone();
        assertThat(mailbox.wantsStep()).isTrue();
        mailbox.act(mac);
        assertThat(seen).containsExactly("send true aaaa03000000080007");
        assertThat(mailbox.wantsStep()).isFalse();
    }

    @Test
    void oneThatFindsNoRoomIsRefusedAtOnceAndCounted() {
        assertThat(Stream.of(post(), post(), post()).map(result -> result.getNow("waiting")))
                .containsExactly("waiting", "waiting", "QUEUE_FULL");
        mailbox.act(mac);
        assertThat(seen).endsWith("refused 1");
    }

    @Test
    void withCategoriesEachHasItsOwnRoom() {
        assertThat(Stream.of(post(), post())).noneMatch(CompletableFuture::isDone);
        assertThat(mailbox.room(Category.VOICE)).isZero();

        mailbox.onCategories();
        assertThat(mailbox.room(Category.VOICE)).isEqualTo(2);
        assertThat(mailbox.room(Category.BEST_EFFORT)).isZero();
    }

    @Test
    void aRefusalByTheMacFreesItsRoom() {
        mac.admission = Admission.TABLE_FULL;
        CompletableFuture<String> result = post();
        mailbox.act(mac);
        assertThat(result).isCompletedWithValue("TABLE_FULL");
        assertThat(mailbox.room(Category.BEST_EFFORT)).isEqualTo(2);
    }

    @Test
    void closingAnswersAllThatIsOpen() {
        CompletableFuture<String> inMac = post();
        mailbox.act(mac);
        CompletableFuture<String> waiting = post();
        CompletableFuture<Boolean> joining = mailbox.setMember(GROUP, true);
        mailbox.close();
        assertThat(List.of(inMac, waiting, post()))
                .allSatisfy(result -> assertThat(result).isCompletedWithValue("STOPPED"));
        assertThat(joining).isCompletedWithValue(false);
    }

    @Test
    void aNewMacJoinsTheGroupsOfTheOld() {
        CompletableFuture<Boolean> joining = mailbox.setMember(GROUP, true);
        mailbox.act(mac);
        mailbox.onBoot(1, 2);
        mailbox.act(mac);
        assertThat(joining).isCompletedWithValue(true);
        assertThat(seen).containsExactly("member true", "member true");
    }

    @Test
    void onlyMessagesBehindSnapAreHandedUp() {
        byte[] bytes = HexFormat.of().parseHex("ffaaaa0300000086dd07");
        mailbox.onDelivered(PEER, 1, bytes, 0, 10);
        mailbox.onDelivered(PEER, 1, bytes, 1, 7);
        mailbox.onDelivered(PEER, 1, bytes, 1, 9);
        assertThat(seen).containsExactly("86dd 07");
    }

    private CompletableFuture<String> post() {
        return mailbox.post(PEER, 0x0800, new byte[] {7}, new SendOptions());
    }

    private static final class Words implements Mailbox.Results<String> {
        @Override
        public String refused(Admission admission) {
            return admission.name();
        }

        @Override
        public String finished(Outcome outcome) {
            return "finished";
        }
    }

    private final class FakeMac implements Program.Actions {
        Admission admission = Admission.ACCEPTED;

        @Override
        public Admission send(int id, long destination, byte[] bytes, SendOptions options) {
            seen.add("send " + (id < 0) + " " + HexFormat.of().formatHex(bytes));
            return admission;
        }

        @Override
        public void countRefused(long destination, int count) {
            seen.add("refused " + count);
        }

        @Override
        public boolean setMember(long group, boolean member) {
            return seen.add("member " + member);
        }

        @Override
        public void moveTo(int xCentimetres, int yCentimetres, OptionalInt zCentimetres) {}
    }
}
