package org.rollcall.mac.transfer;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.Station;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.transfer.Recipient.Contact;

/**
 * Sends one offer's blocks to every receiver that answers, and learns who has stored them. Make it the station's listener,
 * {@link #start} it, and call {@link #poll} after each of the station's wakes until it {@link #isDone}. It tells the station
 * who the members are, so the station needs no beacons.
 */
public final class FileSender implements StationListener {
    /** With nobody expected by name, those who answer in this time begin together. */
    static final long GATHER_NANOS = 500_000_000L;

    /** How long those who are ready wait for one who is not. Those who come later need another pass. */
    static final long GRACE_NANOS = 1_500_000_000L;

    /** Offers come this often at the start of a pass, and then ever more seldom. */
    private static final long FIRST_OFFER_GAP_NANOS = 15_000_000L;

    private static final long LAST_OFFER_GAP_NANOS = 400_000_000L;
    private static final long REVIEW_NANOS = 50_000_000L;

    /** A receiver is silent when this many of its reports in a row have not come. */
    private static final int MISSED_REPORTS = 4;

    /** Nobody confirms an end. A receiver that misses them all waits a few seconds more. */
    private static final int ENDS = 4;

    private static final long ENDING_NANOS = 200_000_000L;

    /** A source may be slow, and the station cannot send or listen while it is read. */
    private static final int BLOCKS_IN_A_POLL = 32;

    private static final int CONTROL = 0;
    private static final int BLOCK = 1;

    private enum State {
        /** A pass has been announced, and the receivers are saying what they lack. */
        ASKING,
        SENDING,
        ENDING,
        DONE
    }

    private final Offer offer;
    private final FileSource source;
    private final long patienceNanos;
    private final Recipients recipients;
    private final Sweep sweep;
    private final byte[] message;
    private final byte[] digest = new byte[Hash.BYTES];
    private final int queueBlocks;
    private final Cursor cursor = new Cursor();
    private final Report report = new Report();
    private final SendOptions reliable = new SendOptions();
    private final SendOptions plain = new SendOptions();

    private @Nullable Station station;
    private State state = State.ASKING;
    private long nowNanos;
    private long startNanos;

    /** When the present state ends at the latest. */
    private long deadlineNanos = Clock.NEVER;

    private long offerNanos;
    private long offerGapNanos = FIRST_OFFER_GAP_NANOS;
    private long reviewNanos;
    private int queuedControl;
    private int queuedBlocks;
    private long sentBlocks;
    private boolean hasFailed;

    /**
     * @param offer with all but the length of a block, which {@link #start} sets
     * @param queueBlocks how many blocks it keeps in the station's queue, which must have four places more
     * @param patienceNanos how long it waits for a receiver that is absent, silent or stalled before it ends without it
     */
    public FileSender(Offer offer, FileSource source, int maxReceivers, int queueBlocks, long patienceNanos) {
        this.offer = offer;
        this.source = source;
        this.queueBlocks = queueBlocks;
        this.patienceNanos = patienceNanos;
        recipients = new Recipients(maxReceivers, Report.MAX_MESSAGE_BYTES);
        sweep = new Sweep(recipients, offer);
        message = new byte[Frame.MAX_MSDU_BYTES];
        plain.reliable = false;
    }

    /** Names a receiver to wait for, before the start. Returns false if no receiver can have the name, or there is no room. */
    public boolean expect(byte[] name) {
        return station == null && name.length > 0 && name.length <= Report.MAX_NAME_BYTES && recipients.expect(name);
    }

    /** Begins to offer, with blocks that fill messages of this length. */
    public void start(Station station, int messageBytes, long nowNanos) {
        offer.fitBlocksTo(Math.min(messageBytes, message.length));
        this.station = station;
        this.nowNanos = nowNanos;
        startNanos = nowNanos;
    }

    public Recipients recipients() {
        return recipients;
    }

    public boolean isDone() {
        return state == State.DONE;
    }

    /** Whether it ended because the source could not be read, or the station refused a block. */
    public boolean hasFailed() {
        return hasFailed;
    }

    /** The blocks that it has given to the station, in all passes. */
    public long sentBlocks() {
        return sentBlocks;
    }

    /** Ends the transfer as it stands, and tells the receivers. Go on polling until it is done. */
    public void end() {
        if (state == State.ENDING || state == State.DONE) {
            return;
        }
        state = State.ENDING;
        deadlineNanos = nowNanos + ENDING_NANOS;
        for (int i = 0; i < ENDS; i++) {
            Messages.begin(cursor, message, message.length, Messages.END, offer.transfer);
            sendControl(Messages.finish(cursor, message));
        }
    }

    @Override
    public void onDelivered(long from, long destination, byte[] bytes, int offset, int length) {
        boolean isOurs = (state == State.ASKING || state == State.SENDING)
                && !Address.isGroup(destination)
                && Messages.open(cursor, bytes, offset, length) == Messages.REPORT
                && report.read(cursor)
                && report.transfer == offer.transfer
                && report.progress.missingBlocks <= offer.blocks()
                && (report.progress.stage != Stage.STORED || namesOurDigest());
        Recipient row = isOurs ? recipients.enter(from, report, offer.blocks(), nowNanos) : null;
        if (row != null) {
            onReport(row);
        }
    }

    @Override
    public void onOutcome(Outcome outcome) {
        if (outcome.id() == BLOCK) {
            queuedBlocks--;
        } else {
            queuedControl--;
        }
    }

    /** Does what is due, and returns when it should be called again at the latest, or {@link Clock#NEVER}. */
    public long poll(long nowNanos) {
        if (nowNanos - this.nowNanos >= offer.reportIntervalNanos()) {
            recipients.excuse(nowNanos - this.nowNanos, nowNanos);
        }
        this.nowNanos = nowNanos;
        if (state != State.ENDING && state != State.DONE && nowNanos >= reviewNanos) {
            review();
        }
        boolean hasMore = state == State.SENDING && sendBlocks();
        if (state == State.ENDING && (queuedControl == 0 || nowNanos >= deadlineNanos)) {
            state = State.DONE;
        }
        if (state == State.ENDING || state == State.DONE) {
            return state == State.DONE ? Clock.NEVER : deadlineNanos;
        }
        if (queuedControl == 0 && nowNanos >= offerNanos) {
            sendOffer();
        }
        return hasMore ? nowNanos : Math.min(reviewNanos, queuedControl == 0 ? offerNanos : Clock.NEVER);
    }

    private boolean namesOurDigest() {
        cursor.read(digest, Hash.BYTES);
        return !cursor.hasFailed() && Messages.same(digest, offer.digest, Hash.BYTES);
    }

    private void onReport(Recipient row) {
        Progress told = report.progress;
        if (told.stage != row.progress.stage || told.missingBlocks != row.progress.missingBlocks) {
            row.advancedNanos = nowNanos;
            row.fruitlessPasses = 0;
        }
        row.progress.copyFrom(told);
        row.heardNanos = nowNanos;
        row.answeredPass = report.pass;
        reviewNanos = nowNanos;
        // Later reports of the pass would list blocks that are on their way.
        boolean isFirst = row.wantedPass != offer.pass || row.wantedStage != told.stage;
        if (told.stage.takesBlocks() && report.pass == offer.pass && isFirst && cursor.remaining() > 0) {
            row.wanted.read(cursor, told.stage == Stage.LISTING ? offer.headBlocks() : offer.blocks());
            row.wantedPass = offer.pass;
            row.wantedStage = told.stage;
            row.fruitlessPasses++;
        }
    }

    private void review() {
        reviewNanos = nowNanos + REVIEW_NANOS;
        recipients.review(nowNanos, MISSED_REPORTS * offer.reportIntervalNanos(), patienceNanos);
        boolean isGathering = !recipients.hasExpected() && nowNanos - startNanos < GATHER_NANOS;
        boolean isAnyoneOpen = isGathering || (recipients.size() == 0 && nowNanos - startNanos < patienceNanos);
        boolean isAnyoneAwaited = isGathering;
        int audience = 0;
        for (int i = 0; i < recipients.size(); i++) {
            Recipient row = recipients.get(i);
            tellStation(row);
            isAnyoneOpen |= isOpen(row);
            isAnyoneAwaited |= isAwaited(row);
            audience += row.contact == Contact.REPLACED ? 0 : 1;
        }
        offer.audience = audience;
        if (!isAnyoneOpen) {
            end();
        } else if (state == State.ASKING && sweep.next() != Ranges.NONE) {
            deadlineNanos = Math.min(deadlineNanos, nowNanos + GRACE_NANOS);
            state = !isAnyoneAwaited || nowNanos >= deadlineNanos ? State.SENDING : state;
        }
    }

    /** Whether the transfer goes on for its sake. */
    private boolean isOpen(Recipient row) {
        if (row.contact == Contact.ABSENT) {
            return nowNanos - startNanos < patienceNanos;
        }
        if (row.contact == Contact.SILENT) {
            return !row.progress.stage.isFinal() && recipients.counts(row) && nowNanos - row.heardNanos < patienceNanos;
        }
        return row.contact == Contact.HEARD
                && !row.progress.stage.isFinal()
                && (row.progress.stage != Stage.BUSY || recipients.counts(row));
    }

    /** Whether it may be about to ask for blocks in this pass. */
    private boolean isAwaited(Recipient row) {
        if (row.contact == Contact.ABSENT) {
            return offer.pass == 0;
        }
        return row.isAtWork()
                && row.wantedPass != offer.pass
                && (row.answeredPass != offer.pass || row.progress.stage != Stage.CHECKING);
    }

    /** Only those who take blocks are members, so that the station waits for nobody else. */
    private void tellStation(Recipient row) {
        boolean shouldBe = row.isAtWork() && row.progress.stage.takesBlocks();
        Station own = requireNonNull(station);
        if (shouldBe && !row.isMember) {
            row.isMember = own.addNeighbor(row.address, 0, 0)
                    && own.setMember(row.address, Messages.blockGroup(offer.transfer), true);
        } else if (row.isMember && !shouldBe) {
            own.removeNeighbor(row.address);
            row.isMember = false;
        }
    }

    /** Returns whether it could go on at once. */
    private boolean sendBlocks() {
        for (int count = 0; queuedBlocks < queueBlocks && state == State.SENDING; count++) {
            if (count == BLOCKS_IN_A_POLL) {
                return true;
            }
            long block = sweep.next();
            if (block == Ranges.NONE) {
                if (queuedBlocks == 0) {
                    beginPass();
                }
                return false;
            }
            if (!sendBlock(block)) {
                return false;
            }
            sweep.onSent(block);
            sentBlocks++;
        }
        return false;
    }

    private boolean sendBlock(long block) {
        cursor.over(message, 0, message.length).writeNumber(block);
        int start = cursor.position();
        int length = offer.bytesOf(block);
        queuedBlocks++;
        Admission admission = source.read(block, message, start, length)
                ? requireNonNull(station)
                        .send(BLOCK, Messages.blockGroup(offer.transfer), message, 0, start + length, reliable)
                : Admission.INVALID;
        if (admission == Admission.ACCEPTED) {
            return true;
        }
        queuedBlocks--;
        if (admission != Admission.QUEUE_FULL) {
            hasFailed = true;
            end();
        }
        return false;
    }

    /** No block is on its way now, so what a receiver says that it lacks is really lost. */
    private void beginPass() {
        state = State.ASKING;
        deadlineNanos = Clock.NEVER;
        offer.pass++;
        offerNanos = nowNanos;
        offerGapNanos = FIRST_OFFER_GAP_NANOS;
        sweep.rewind();
        for (int i = 0; i < recipients.size(); i++) {
            recipients.get(i).wanted.clear();
        }
    }

    private void sendOffer() {
        sendControl(offer.write(cursor, message));
        offerNanos = nowNanos + offerGapNanos;
        offerGapNanos = Math.min(offerGapNanos + offerGapNanos / (state == State.ASKING ? 8 : 1), LAST_OFFER_GAP_NANOS);
    }

    private void sendControl(int length) {
        queuedControl++;
        if (requireNonNull(station).send(CONTROL, Messages.OFFERS, message, 0, length, plain) != Admission.ACCEPTED) {
            queuedControl--;
        }
    }
}
