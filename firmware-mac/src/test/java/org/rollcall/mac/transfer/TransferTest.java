package org.rollcall.mac.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.air.PacketAir.MILLISECOND;
import static org.rollcall.mac.air.PacketAir.SECOND;
import static org.rollcall.mac.transfer.Room.rowOf;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.transfer.Recipient.Contact;

class TransferTest {
    private static final long[] LOST = {};

    private final Room room = new Room(4, 1);
    private final Parcel file = Parcel.file(200_000);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 191, 192, 193, 1024, 30_000})
    void everyReceiverGetsAFileOfAnyLengthAndEachBlockIsSentOnce(int bytes) {
        Parcel parcel = Parcel.file(bytes);
        room.air.loss = 0.1;
        FileSender sender = room.withReceivers().send(parcel, "r1", "r2", "r3");
        room.finish(sender);
        assertEveryoneHas(sender, parcel);
        assertThat(sender.sentBlocks()).isEqualTo(parcel.offer.blocks());
    }

    @Test
    void withNobodyExpectedAllWhoAnswerAreServedAndThenLetGo() {
        FileReceiver first = room.withReceivers().receive(1);
        FileSender sender = room.send(file);
        room.finish(sender);
        assertEveryoneHas(sender, file);
        room.air.runFor(10 * MILLISECOND);
        assertThat(first.hasSender()).isFalse();
    }

    @Test
    void whenAllWhoAreExpectedAnswerNoTimeGoesOnWaitingForOthers() {
        FileSender sender = room.withReceivers().send(Parcel.file(100), "r1", "r2", "r3");
        room.finish(sender);
        assertThat(room.air.nowNanos()).isLessThan(FileSender.GATHER_NANOS);
    }

    @Test
    void aListComesBeforeItsBody() {
        Parcel list = Parcel.list(1000, 50_000);
        room.air.loss = 0.1;
        FileSender sender = room.withReceivers().send(list);
        room.finish(sender);
        assertEveryoneHas(sender, list);
        assertThat(sender.sentBlocks()).isEqualTo(list.offer.blocks());
    }

    @Test
    void aReceiverThatIsSlowToReadTheListStaysInTouchAndHoldsTheOthersUpOnlyBriefly() {
        Parcel list = Parcel.list(100_000, 50_000);
        room.air.loss = 0.1;
        room.stores.get(1).isSlow = true;
        FileSender sender = room.withReceivers().send(list, "r1");
        room.air.runFor(3 * SECOND);
        assertThat(rowOf(sender, "r2").hasEverything()).isTrue();
        assertThat(room.air.runUntil(() -> rowOf(sender, "r1").contact() != Contact.HEARD, 40 * SECOND))
                .isFalse();
        room.stores.get(1).isSlow = false;
        room.finish(sender);
        assertEveryoneHas(sender, list);
        assertThat(room.stores.get(1).openings).isOne();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLatecomerJoinsWhereTheOthersAreAndGetsTheRestAfterThem(boolean isList) {
        Parcel parcel = isList ? Parcel.list(1000, 600_000) : Parcel.file(600_000);
        room.receive(1);
        room.receive(2);
        FileSender sender = room.send(parcel);
        room.runUntilHeld(1, 500);
        room.receive(3);
        room.runUntilHeld(1, parcel.offer.blocks());
        assertThat(room.stores.get(3).held.cardinality()).isBetween(500, (int) parcel.offer.blocks() - 500);
        room.finish(sender);
        assertEveryoneHas(sender, parcel);
        assertThat(sender.sentBlocks()).isLessThan(2 * parcel.offer.blocks() - 500);
    }

    @Test
    void aSenderThatWasKilledSendsOnlyWhatIsMissing() {
        room.withReceivers().send(file);
        room.runUntilHeld(3, 600);
        room.kill(0);
        FileSender again = room.send(file.again());
        room.finish(again);
        assertEveryoneHas(again, file);
        assertThat(again.sentBlocks()).isLessThanOrEqualTo(file.offer.blocks() - 600);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReceiverThatRestartsKeepsItsBlocksAndItsOneLine(boolean keepsAddress) {
        FileSender sender = room.withReceivers().send(file, "r1", "r2", "r3");
        room.runUntilHeld(3, 600);
        room.kill(3);
        room.air.runFor(SECOND);
        if (keepsAddress) {
            room.receiveAtSameAddress(3, "r3");
        } else {
            room.receive(3);
        }
        room.finish(sender);
        assertEveryoneHas(sender, file);
        assertThat(sender.sentBlocks()).isLessThanOrEqualTo(2 * file.offer.blocks() - 600);
    }

    @Test
    void aDeadReceiverIsNamedAndHoldsNobodyUp() {
        FileSender sender = room.withReceivers().send(file, "r1", "r2", "r3");
        room.runUntilHeld(3, 100);
        room.kill(3);
        assertThat(room.air.runUntil(() -> rowOf(sender, "r1").hasEverything(), 3 * SECOND))
                .isTrue();
        room.finish(sender);
        assertThat(rowOf(sender, "r3").contact()).isEqualTo(Contact.SILENT);
        assertThat(sender.recipients().allHaveEverything()).isFalse();
        assertThat(room.air.nowNanos()).isBetween(Room.PATIENCE_NANOS, Room.PATIENCE_NANOS + SECOND);
    }

    @Test
    void aSenderThatStoodStillBlamesNobodyAndReadsOnlyALittleAtATime() {
        FileSender sender = room.withReceivers().send(file, "r1", "r2", "r3");
        room.air.runUntil(() -> sender.sentBlocks() > 0, SECOND);
        assertThat(sender.sentBlocks()).isEqualTo(32);
        sender.poll(room.air.nowNanos() + 2 * Room.PATIENCE_NANOS);
        assertThat(rowOf(sender, "r1").contact()).isEqualTo(Contact.HEARD);
    }

    @Test
    void anOfferDoesNotWaitForTheQueuedBlocks() {
        room.air.phy = Phy.of(Standard.DOT11B);
        room.air.nodes().forEach(node -> node.config.dataRateKbps = 1000);
        room.receive(1);
        FileSender sender = room.send(file);
        room.runUntilHeld(1, 300);
        long longestWait = 0;
        for (int station = 2; station < 4; station++) {
            FileReceiver late = room.receive(station);
            long start = room.air.nowNanos();
            room.air.runUntil(late::hasSender, 10 * SECOND);
            longestWait = Math.max(longestWait, room.air.nowNanos() - start);
        }
        assertThat(sender.isDone()).isFalse();
        assertThat(longestWait).isLessThan(500 * MILLISECOND);
    }

    @Test
    void aFullStoreIsNamedAndHoldsNobodyUp() {
        room.stores.get(2).roomBlocks = 100;
        FileSender sender = room.withReceivers().send(file, "r1", "r2", "r3");
        room.finish(sender);
        assertThat(rowOf(sender, "r2").progress().trouble).isEqualTo(Trouble.NO_SPACE);
        assertThat(room.stores.get(1).has(file)).isTrue();
        assertThat(sender.recipients().allHaveEverything()).isFalse();
        assertThat(room.air.nowNanos()).isLessThan(SECOND);
    }

    @Test
    void onlyThoseExpectedDecideTheResultAndAnAbsentOneFailsIt() {
        room.stores.get(2).roomBlocks = 0;
        FileSender some = room.withReceivers().send(file, "r1");
        room.finish(some);
        assertThat(some.recipients().allHaveEverything()).isTrue();
        FileSender more = room.send(file.again(), "r1", "r9");
        room.finish(more);
        assertThat(rowOf(more, "r1").hasEverything()).isTrue();
        assertThat(rowOf(more, "r9").contact()).isEqualTo(Contact.ABSENT);
        assertThat(more.recipients().allHaveEverything()).isFalse();
    }

    @Test
    void withNoReceiverNothingIsSentAndNothingClaimed() {
        FileSender sender = room.send(file);
        room.finish(sender);
        assertThat(sender.sentBlocks()).isZero();
        assertThat(sender.recipients().allHaveEverything()).isFalse();
    }

    @Test
    void twoReceiversOfOneNameDoNotAnswerForEachOther() {
        room.stores.get(1).roomBlocks = 900;
        room.receive(1, "twin");
        room.receive(2, "twin");
        FileSender sender = room.send(file, "twin");
        room.finish(sender);
        assertThat(Room.rowsOf(sender, "twin")).hasSize(2);
        assertThat(sender.recipients().allHaveEverything()).isFalse();
    }

    @Test
    void whatTheStoreDamagesIsFetchedAgain() {
        room.stores.get(1).faults = 1;
        FileSender sender = room.withReceivers().send(file);
        room.finish(sender);
        assertEveryoneHas(sender, file);
    }

    @Test
    void aSourceThatNoLongerMatchesItsDigestIsNeverKept() {
        file.head[77] ^= 1;
        FileSender sender = room.withReceivers().send(file);
        room.finish(sender);
        assertThat(rowOf(sender, "r1").progress().trouble).isEqualTo(Trouble.DAMAGED);
        assertThat(room.stores).noneMatch(store -> store.isKept);
        assertThat(sender.sentBlocks()).isEqualTo(2 * file.offer.blocks());
    }

    @Test
    void aSourceThatFailsEndsTheTransfer() {
        FileSender sender = room.withReceivers()
                .send(0, file, (block, into, offset, length) -> block < 300 && file.read(block, into, offset, length));
        room.finish(sender);
        assertThat(sender.hasFailed()).isTrue();
        assertThat(sender.recipients().allHaveEverything()).isFalse();
    }

    @Test
    void aReceiverWithShorterMessagesSaysWhatItTakes() {
        room.air.node(1).config.maxMessageBytes = 180;
        FileSender sender = room.withReceivers().send(file);
        room.finish(sender);
        assertThat(rowOf(sender, "r1").progress().trouble).isEqualTo(Trouble.BLOCKS_TOO_LONG);
        assertThat(rowOf(sender, "r1").progress().detail).isEqualTo(180);
    }

    @Test
    void aReceiverThatHearsOnlyShortFramesIsGivenUp() {
        room.air.script = (sent, to) -> to == 1 && sent.frame().length() > 200 && sent.from() == 0 ? LOST : null;
        FileSender sender = room.withReceivers().send(Parcel.file(5000));
        room.finish(sender);
        assertThat(rowOf(sender, "r1").contact()).isEqualTo(Contact.STALLED);
        assertThat(rowOf(sender, "r2").hasEverything()).isTrue();
    }

    @Test
    void scatteredGapsThatFitNoOneReportTakeSeveralPassesAndNoBlockMore() {
        room.finish(room.withReceivers().send(file));
        IntStream.range(0, 500).forEach(gap -> room.stores.get(1).held.clear(2 * gap));
        FileSender sender = room.send(file.again());
        room.finish(sender);
        assertEveryoneHas(sender, file);
        assertThat(sender.sentBlocks()).isEqualTo(500);
    }

    @Test
    void twoSendersAreServedInTurnAndNeitherTwice() {
        room.receive(2);
        room.receive(3);
        FileSender first = room.send(0, file, file, "r2", "r3", "absent");
        room.runUntilHeld(2, 10);
        Parcel other = Parcel.file(50_000);
        FileSender second = room.send(1, other, other, "r2", "r3");
        room.finish(second);
        room.finish(first);
        assertThat(second.recipients().allHaveEverything()).isTrue();
        assertThat(rowOf(first, "r2").hasEverything()).isTrue();
        assertThat(room.stores.get(2).openings).isEqualTo(2);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("transfer.seeds", 12));
    }

    /** Frames are lost, doubled, reordered, damaged and replayed, and either side is killed at any moment. */
    @ParameterizedTest
    @MethodSource("seeds")
    void nothingThatBefallsATransferGivesAWrongFileOrAFalseClaim(int seed) {
        Random random = new Random(seed * 7919L);
        Room rough = new Room(4, seed);
        rough.air.loss = random.nextInt(4) * 0.1;
        rough.air.doubling = 0.05;
        rough.air.jitterNanos = random.nextInt(5) * MILLISECOND;
        Parcel parcel = Parcel.file(1 + random.nextInt(60_000));
        FileSender sender = rough.withReceivers().send(parcel, "r1", "r2", "r3");
        for (int mishap = 0; mishap < 8; mishap++) {
            rough.air.runFor(random.nextInt(60) * MILLISECOND);
            int station = random.nextInt(4);
            for (int replay = 0; replay < 10 && !rough.air.sent.isEmpty(); replay++) {
                byte[] frame = rough.air
                        .sent
                        .get(random.nextInt(rough.air.sent.size()))
                        .frame()
                        .bytes()
                        .clone();
                frame[random.nextInt(frame.length)] ^= (byte) (random.nextInt(2) << random.nextInt(8));
                rough.air.node(random.nextInt(4)).receive(frame);
            }
            assertHonest(rough, sender, parcel);
            if (station == 0) {
                parcel = parcel.again();
                sender = rough.send(parcel, "r1", "r2", "r3");
            } else if (!rough.stores.get(station).isKept) {
                rough.receive(station);
            }
        }
        rough.finish(sender);
        assertHonest(rough, sender, parcel);
        FileSender last = rough.send(parcel.again(), "r1", "r2", "r3");
        rough.finish(last);
        assertThat(last.recipients().allHaveEverything()).isTrue();
        assertHonest(rough, last, parcel);
    }

    private static void assertHonest(Room room, FileSender sender, Parcel parcel) {
        for (int station = 1; station < room.stores.size(); station++) {
            MemoryStore store = room.stores.get(station);
            if (store.isKept || Room.rowsOf(sender, "r" + station).stream().anyMatch(Recipient::hasEverything)) {
                assertThat(store.head).isEqualTo(parcel.head);
            }
        }
    }

    private void assertEveryoneHas(FileSender sender, Parcel parcel) {
        for (int station = 1; station < room.stores.size(); station++) {
            assertThat(rowOf(sender, "r" + station).hasEverything()).isTrue();
            assertThat(room.stores.get(station).has(parcel)).isTrue();
        }
        assertThat(sender.recipients().allHaveEverything()).isTrue();
    }
}
