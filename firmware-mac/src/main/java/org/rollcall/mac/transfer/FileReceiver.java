package org.rollcall.mac.transfer;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.Station;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationListener;

/**
 * Takes what senders offer into a store, one transfer at a time. Make it the station's listener, {@link #start} it, and call
 * {@link #poll} after each of the station's wakes. The station needs a queue of two, and room for two groups.
 */
public final class FileReceiver implements StationListener {
    public static final int MAX_NAME_BYTES = Report.MAX_NAME_BYTES;

    /** The least that the station's longest message may be. */
    public static final int MIN_MESSAGE_BYTES = Offer.MAX_MESSAGE_BYTES;

    /** After this silence, another sender's offer takes over. */
    static final long YIELD_NANOS = 1_500_000_000L;

    /** After this silence, the sender counts as gone. */
    static final long GONE_NANOS = 5_000_000_000L;

    private static final long REPORT_LIFETIME_NANOS = 1_000_000_000L;

    /** Keeps reports from following one another without pause if the station refuses or fails them at once. */
    private static final long REPORT_AGAIN_NANOS = 20_000_000L;

    private static final int OWN_REPORT = 0;
    private static final int OTHER_REPORT = 1;

    private final FileStore store;
    private final HeadCheck check;
    private final int maxMessageBytes;
    private final byte[] message;
    private final Cursor cursor = new Cursor();
    private final SendOptions options = new SendOptions();
    private final Report report = new Report();
    private final Endings endings = new Endings();
    private final Progress progress = new Progress();
    private final Offer offer = new Offer();

    /** The last offer heard, and who is owed an answer if it is not the one in hand. */
    private final Offer heard = new Offer();

    private long otherSender = Address.NONE;

    /** By id: whether such a report is in the station's queue. */
    private final boolean[] queued = new boolean[2];

    private @Nullable Station station;
    private long sender = Address.NONE;
    private boolean takesMore = true;
    private boolean isStoreOpen;
    private boolean hasHeardSender;
    private boolean hasEnded;
    private boolean hasLostReport;
    private long heardNanos;
    private long reportNanos;
    private long transfers;

    /**
     * @param name how the sender shows this receiver: 1 to {@link #MAX_NAME_BYTES} bytes of UTF-8
     * @param maxMessageBytes the longest message that the station takes
     * @param checkBytes how much is read back and hashed in one {@link #poll}
     */
    public FileReceiver(byte[] name, FileStore store, Hash hash, int maxMessageBytes, int checkBytes) {
        if (name.length == 0 || name.length > MAX_NAME_BYTES || maxMessageBytes < MIN_MESSAGE_BYTES) {
            throw new IllegalArgumentException("a receiver needs a name of 1 to 63 bytes, and messages of 176 bytes");
        }
        this.store = store;
        this.maxMessageBytes = maxMessageBytes;
        check = new HeadCheck(store, hash, checkBytes);
        message = new byte[Math.min(maxMessageBytes, Report.MAX_MESSAGE_BYTES)];
        System.arraycopy(name, 0, report.name, 0, name.length);
        report.nameLength = name.length;
        options.lifetimeNanos = REPORT_LIFETIME_NANOS;
    }

    public void start(Station station) {
        this.station = station;
        if (!station.join(Messages.OFFERS)) {
            throw new IllegalArgumentException("the station has no room for the group of offers");
        }
    }

    /** From now on it answers only the sender in hand. */
    public void takeNoMore() {
        takesMore = false;
    }

    /** Whether it is in touch with a sender. It stays so after it has finished, until the sender ends or falls silent. */
    public boolean hasSender() {
        return sender != Address.NONE;
    }

    /** How many transfers it has begun. {@link #offer} and {@link #progress} describe the last. */
    public long transfers() {
        return transfers;
    }

    public Offer offer() {
        return offer;
    }

    public Progress progress() {
        return progress;
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        if (destination == Messages.OFFERS) {
            onControl(source, Messages.open(cursor, bytes, offset, length));
        } else if (source == sender && destination == Messages.blockGroup(offer.transfer)) {
            hasHeardSender = true;
            onBlock(bytes, offset, length);
        }
    }

    @Override
    public void onOutcome(Outcome outcome) {
        if (outcome.id() == OWN_REPORT || outcome.id() == OTHER_REPORT) {
            queued[outcome.id()] = false;
            hasLostReport |= outcome.id() == OWN_REPORT && outcome.claim(0) != Claim.CONFIRMED;
        }
    }

    /** Does what is due, and returns when it should be called again at the latest, or {@link Clock#NEVER}. */
    public long poll(long nowNanos) {
        heardNanos = hasHeardSender ? nowNanos : heardNanos;
        hasHeardSender = false;
        boolean worked = advance();
        if (worked && progress.stage.isFinal()) {
            // The program sees each ending before the next transfer begins.
            return nowNanos;
        }
        // With all its blocks, it finishes though the sender has gone.
        boolean mayLeave = !worked && progress.stage != Stage.CHECKING;
        if (hasSender() && mayLeave && (hasEnded || nowNanos - heardNanos >= GONE_NANOS)) {
            leave();
        }
        if (hasSender()) {
            reportIfDue(nowNanos);
        }
        if (otherSender != Address.NONE && considerOther(nowNanos)) {
            return nowNanos;
        }
        if (!hasSender()) {
            return Clock.NEVER;
        }
        long dueNanos = Math.min(queued[OWN_REPORT] ? Clock.NEVER : reportNanos, nowNanos + GONE_NANOS);
        return worked ? nowNanos : Math.min(dueNanos, mayLeave ? heardNanos + GONE_NANOS : Clock.NEVER);
    }

    /** Leaves the transfer in hand. What has come of it stays in the store. */
    public void leave() {
        if (hasSender()) {
            closeStore();
            requireNonNull(station).leave(Messages.blockGroup(offer.transfer));
            sender = Address.NONE;
        }
    }

    private void onControl(long source, int type) {
        if (type == Messages.END) {
            hasEnded |= source == sender && cursor.readInt() == offer.transfer;
        } else if (type == Messages.OFFER) {
            // Even an unsound offer has overwritten the one that was waiting.
            otherSender = Address.NONE;
            if (heard.read(cursor)) {
                onOffer(source);
            }
        }
    }

    private void onOffer(long source) {
        if (source != sender || heard.transfer != offer.transfer) {
            otherSender = source;
            return;
        }
        hasHeardSender = true;
        offer.audience = heard.audience;
        if (heard.pass > offer.pass) {
            offer.pass = heard.pass;
            reportNanos = 0;
        }
    }

    private void onBlock(byte[] bytes, int offset, int length) {
        long block = cursor.over(bytes, offset, length).readNumber(Offer.MAX_BYTES);
        if (progress.stage.takesBlocks()
                && !cursor.hasFailed()
                && block < blockLimit()
                && cursor.remaining() == offer.bytesOf(block)
                && store.isMissing(block)) {
            store.write(block, bytes, cursor.position(), cursor.remaining());
        }
    }

    /** The body has no place to go until the list is checked. */
    private long blockLimit() {
        return check.hasPassed() ? offer.blocks() : offer.headBlocks();
    }

    /** Follows the store, and returns whether it has done work after which there may be more. */
    private boolean advance() {
        if (!isStoreOpen) {
            return false;
        }
        Stage before = progress.stage;
        int mismatches = check.mismatches();
        store.describe(progress);
        boolean worked = progress.stage == Stage.RECEIVING && check.step(offer);
        if (worked) {
            store.describe(progress);
        }
        if (check.trouble() != Trouble.NONE && progress.stage != Stage.FAILED) {
            progress.fail(check.trouble());
        } else if (progress.stage == Stage.RECEIVING && progress.missingBlocks == 0) {
            progress.stage = Stage.CHECKING;
        } else if (progress.stage == Stage.RECEIVING && offer.isList && !check.hasPassed()) {
            progress.stage = Stage.LISTING;
        }
        // The sender can do nothing about these two, and a quick store is through them at once.
        boolean isNews =
                progress.stage != before && progress.stage != Stage.CHECKING && progress.stage != Stage.PREPARING;
        if (isNews || check.mismatches() != mismatches) {
            reportNanos = 0;
        }
        if (progress.stage.isFinal()) {
            endings.add(offer.transfer, progress);
            closeStore();
            return true;
        }
        return worked;
    }

    private void closeStore() {
        if (isStoreOpen) {
            isStoreOpen = false;
            store.close();
        }
    }

    /** Answers an offer that is not the one in hand, or takes it up and returns true. */
    private boolean considerOther(long nowNanos) {
        long source = otherSender;
        otherSender = Address.NONE;
        Progress ending = endings.find(heard.transfer);
        boolean isFree = !hasSender()
                || progress.stage.isFinal()
                || (nowNanos - heardNanos >= YIELD_NANOS && progress.stage != Stage.CHECKING);
        if (ending == null && takesMore && isFree) {
            begin(source, nowNanos);
            return true;
        }
        if (!queued[OTHER_REPORT] && (takesMore || ending != null)) {
            if (ending == null) {
                report.progress.reset(Stage.BUSY, heard.blocks());
            } else {
                report.progress.copyFrom(ending);
            }
            send(OTHER_REPORT, source, heard);
        }
        return false;
    }

    private void begin(long source, long nowNanos) {
        leave();
        offer.copyFrom(heard);
        sender = source;
        transfers++;
        hasEnded = false;
        heardNanos = nowNanos;
        reportNanos = nowNanos + REPORT_AGAIN_NANOS;
        progress.reset(Stage.PREPARING, offer.blocks());
        if (offer.longestMessageBytes() > maxMessageBytes) {
            progress.fail(Trouble.BLOCKS_TOO_LONG);
            progress.detail = maxMessageBytes;
        } else if (!requireNonNull(station).join(Messages.blockGroup(offer.transfer))) {
            progress.fail(Trouble.UNWANTED);
        } else {
            check.begin();
            isStoreOpen = true;
            store.open(offer);
            return;
        }
        endings.add(offer.transfer, progress);
    }

    private void reportIfDue(long nowNanos) {
        if (hasLostReport) {
            hasLostReport = false;
            reportNanos = Math.min(reportNanos, nowNanos + REPORT_AGAIN_NANOS);
        }
        if (!queued[OWN_REPORT] && reportNanos <= nowNanos) {
            report.progress.copyFrom(progress);
            boolean accepted = send(OWN_REPORT, sender, offer);
            reportNanos = nowNanos + (accepted ? offer.reportIntervalNanos() : REPORT_AGAIN_NANOS);
        }
    }

    private boolean send(int id, long destination, Offer about) {
        report.transfer = about.transfer;
        report.pass = about.pass;
        // The sender's frames may be shorter than ours, and the offer shows what it takes.
        report.begin(cursor, message, Math.min(message.length, Math.max(about.blockBytes, MIN_MESSAGE_BYTES)));
        if (report.progress.stage == Stage.STORED) {
            cursor.write(about.digest, Hash.BYTES);
        } else if (report.progress.stage.takesBlocks()) {
            Ranges.write(cursor, store, blockLimit());
        }
        int length = Messages.finish(cursor, message);
        queued[id] = true;
        if (requireNonNull(station).send(id, destination, message, 0, length, options) == Admission.ACCEPTED) {
            return true;
        }
        queued[id] = false;
        return false;
    }
}
