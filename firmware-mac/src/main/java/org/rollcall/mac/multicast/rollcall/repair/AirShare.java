package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.protocol.AddressIndex;

/**
 * How much of the air a station may spend on anything but first copies. It listens to how many others send and how busy they
 * keep the air, and takes its part of what they leave.
 *
 * <p>Among few senders only calls and answers count, and they get a quarter of the air. In a <i>crowd</i> frames collide,
 * more often the busier the air is, so repairs count too, and all must stay under a ceiling.
 */
public final class AirShare {
    /** Shares and losses are in parts of this. */
    private static final int ONE = 1024;

    private static final int FEEDBACK_SHARE = ONE / 4;
    private static final int CROWD_SHARE = ONE / 8;
    private static final int LEAST_SHARE = ONE / 256;

    /** Above this load, a crowd's collisions undo what further copies mend. */
    private static final int COPY_CEILING = ONE * 80 / 100;

    /** A second repeat mends much less than the first, and much of that is what repeats themselves have broken. */
    private static final int FURTHER_COPY_CEILING = ONE * 60 / 100;

    /** A sender with this many times the first copies of all others is as good as alone. One with this part of its due is light. */
    private static final int UNEQUAL = 4;

    /** A round that has begun may borrow the share of so much time. */
    private static final long OVERDRAFT_NANOS = 1_000_000_000;

    /** Copies are added until this share of the messages is expected to miss a member. */
    private static final int RESIDUAL_LOSS = 3;

    private static final long PERIOD_NANOS = 100_000_000;

    /** A sender is remembered for one to two times so many periods. */
    private static final int SENDER_PERIODS = 10;

    private static final int SENDER_BITS = 256;

    /** Credit that is not used is kept for this long. */
    private static final long SAVING_NANOS = 200_000_000;

    /** A message with this lifetime can wait for a crowd's answers. */
    private static final long PATIENT_NANOS = 2_000_000_000;

    private static final int LOSS_MEMORY = 1024;

    private final long address;
    private final int ceiling;

    /** For each hash of an address: the period after which its sender is forgotten. */
    private final byte[] periodsLeft = new byte[SENDER_BITS];

    private int hashesHeard;
    private long periodEndNanos;
    private boolean isMeasured;
    private boolean isPatient;

    // The air that first copies have taken in this period.
    private long ownNanos;
    private long othersNanos;
    private long foreignNanos;

    // The same as shares of the last few periods.
    private int ownLoad;
    private int othersLoad;
    private int foreignLoad;

    // The air that first copies have taken in the last second or two, which is steadier.
    private long ownSumNanos;
    private long othersSumNanos;
    private int ownFrameNanos;

    private int firstCopiesSent;
    private int firstCopiesHeard;
    private int reportedLoss;

    private long creditNanos;
    private long creditedNanos;

    /** What it is saving up for, if that is more than it would keep anyway. */
    private long wantedNanos;

    /** {@code ceilingPercent} is the load up to which a large crowd may fill the air with calls, answers and repairs. */
    public AirShare(long address, int ceilingPercent, long nowNanos) {
        ceiling = ONE * ceilingPercent / 100;
        this.address = address;
        periodEndNanos = nowNanos + PERIOD_NANOS;
        creditedNanos = nowNanos;
    }

    /** A first copy of {@code rollcall} took the air for so long. It may be this station's own. */
    public void onFirstCopy(long sender, int nanos, long nowNanos) {
        age(nowNanos);
        if (sender == address) {
            ownNanos += nanos;
            ownSumNanos += nanos;
            ownFrameNanos = nanos;
            return;
        }
        // What it had saved as a lone sender was never its own.
        creditNanos = hashesHeard == 0 ? Math.min(0, creditNanos) : creditNanos;
        othersNanos += nanos;
        othersSumNanos += nanos;
        int hash = AddressIndex.hash(sender) >>> 23;
        hashesHeard += periodsLeft[hash] == 0 ? 1 : 0;
        periodsLeft[hash] = 2 * SENDER_PERIODS;
    }

    /** A data frame of some other protocol took the air for so long. */
    public void onForeignData(int nanos, long nowNanos) {
        age(nowNanos);
        onUrgentData(nanos);
    }

    /** The same for one whose ACK is due. There is no time to begin a new period, so it may count for the last. */
    public void onUrgentData(int nanos) {
        foreignNanos += nanos;
    }

    /** Another sender has used so many more positions, and so many of their first copies have come. */
    public void onHeard(int sent, int heard) {
        firstCopiesSent += sent;
        firstCopiesHeard += heard;
        if (firstCopiesSent >= LOSS_MEMORY) {
            firstCopiesSent /= 2;
            firstCopiesHeard /= 2;
        }
    }

    /** This station and those that it has heard lately, allowing for the hashes that two of them share. */
    public int senders() {
        return 1 + hashesHeard + hashesHeard * hashesHeard / (2 * SENDER_BITS);
    }

    public boolean isCrowd() {
        return hashesHeard > 0 && ownSumNanos < UNEQUAL * othersSumNanos;
    }

    /**
     * How many times its own length each frame of a steady sender is to count for, so that many such senders together stay under
     * the ceiling. One or two need no such care, since they seldom collide.
     */
    public int stretch() {
        int parts = isCrowd() ? Math.min(senders(), load() / Math.max(1, ownLoad)) : 1;
        return parts <= 2 ? 1 : parts * ONE / ceiling;
    }

    /** Takes this much from its credit, which may go below 0. */
    public void spend(long nanos, long nowNanos) {
        earn(nowNanos);
        creditNanos -= nanos;
    }

    /** Whether it could spend this much from its savings alone. */
    public boolean canSave(long nanos) {
        return nanos <= SAVING_NANOS * ownShare() / ONE / ONE;
    }

    /** The time in which so much feedback takes half of what is left for all senders. */
    public long timeFor(long nanos) {
        return 2 * nanos * ONE / share();
    }

    /** The share of the air that is left for all senders' feedback and repairs. */
    private int share() {
        if (!isCrowd()) {
            return FEEDBACK_SHARE;
        }
        int most = (isPatient ? 2 : 1) * CROWD_SHARE + ONE / 2 / senders();
        // Those that fill the air may be steady, and so would leave a light sender nothing.
        if (ownFrameNanos > 0 && UNEQUAL * (ownSumNanos + 2L * ownFrameNanos) * (senders() - 1) < othersSumNanos) {
            return most;
        }
        int spare = ceiling + (ONE - ceiling) / senders() - (1 + copies()) * load();
        return isMeasured ? Math.max(LEAST_SHARE, Math.min(most, spare)) : LEAST_SHARE;
    }

    /** A member has said that it loses so many first copies in 256. */
    void onReportedLoss(int loss) {
        reportedLoss += (loss * (ONE / 256) - reportedLoss) / 16;
    }

    /** Now, if it has saved this much; or else when it is worth asking again. */
    long solventNanos(long savedNanos, long nowNanos) {
        wantedNanos = savedNanos < 0 ? wantedNanos : savedNanos;
        earn(nowNanos);
        long lackNanos = Math.min(savedNanos - creditNanos, PERIOD_NANOS);
        return lackNanos <= 0 ? nowNanos : nowNanos + 1 + Math.min(PERIOD_NANOS, lackNanos * ONE * ONE / ownShare());
    }

    /** Whether its own first copies take a quarter of the air, of late or in this period so far. */
    boolean isBusy(long nowNanos) {
        long elapsedNanos = Math.max(PERIOD_NANOS / 8, nowNanos - (periodEndNanos - PERIOD_NANOS));
        return ownLoad >= ONE / 4 || 4 * ownNanos >= elapsedNanos;
    }

    /** Whether it repeats its messages unasked, which mends most of what feedback collides with. */
    public boolean hasCopies() {
        return copies() > 0;
    }

    /** Whether it has listened for a whole period. */
    boolean isMeasured() {
        return isMeasured;
    }

    long overdraftNanos() {
        return OVERDRAFT_NANOS * ownShare() / ONE / ONE;
    }

    /** Starts it with all that it may keep. */
    void fill() {
        creditNanos = SAVING_NANOS * FEEDBACK_SHARE / ONE;
    }

    /** Forgives what a steady sender has spent beyond its share, which it did because nothing else could go. */
    void forgive() {
        creditNanos = Math.max(0, creditNanos);
    }

    /** How often each message is to be repeated unasked in a crowd. It is all or none: some repeats cost more than they mend. */
    int copies(long lifetimeNanos) {
        isPatient = lifetimeNanos >= PATIENT_NANOS;
        return copies();
    }

    /** Messages that can wait for their repairs leave room for those, and for the answers. */
    private int copies() {
        int most = isPatient ? ceiling - CROWD_SHARE : COPY_CEILING;
        int loss = Math.max(heardLoss(), reportedLoss);
        int load = load() + foreignLoad;
        int copies = 0;
        for (int residual = loss;
                isMeasured
                        && residual > RESIDUAL_LOSS
                        && (copies + 2) * load <= (copies == 0 ? most : Math.min(most, FURTHER_COPY_CEILING))
                        && copies < Byte.MAX_VALUE;
                residual = residual * loss / ONE) {
            copies++;
        }
        return copies;
    }

    private int heardLoss() {
        return firstCopiesSent <= firstCopiesHeard ? 0 : ONE * (firstCopiesSent - firstCopiesHeard) / firstCopiesSent;
    }

    /** Of all senders' first copies, the lost ones included. */
    private int load() {
        return ownLoad + othersLoad * ONE / Math.max(ONE / 8, ONE - heardLoss());
    }

    /** In parts of {@code ONE * ONE}: an equal part, or more for a sender that has more than its part of the messages. */
    private long ownShare() {
        return (long) share() * Math.max(ONE / senders(), ownLoad * ONE / Math.max(1, load()));
    }

    private void earn(long nowNanos) {
        age(nowNanos);
        if (nowNanos > creditedNanos) {
            long share = ownShare();
            long earned = Math.min(nowNanos - creditedNanos, 1000 * SAVING_NANOS) * share / ONE / ONE;
            creditNanos = Math.min(creditNanos + earned + 1, Math.max(wantedNanos, SAVING_NANOS * share / ONE / ONE));
            creditedNanos = nowNanos;
        }
    }

    /** Brings its measures up to this time. */
    void age(long nowNanos) {
        int periods = 0;
        for (; nowNanos >= periodEndNanos; periods++) {
            ownLoad = averaged(ownLoad, ownNanos);
            othersLoad = averaged(othersLoad, othersNanos);
            foreignLoad = averaged(foreignLoad, foreignNanos);
            ownNanos = 0;
            othersNanos = 0;
            foreignNanos = 0;
            ownSumNanos -= ownSumNanos / 16;
            othersSumNanos -= othersSumNanos / 16;
            isMeasured = true;
            periodEndNanos = (periods < 2 * SENDER_PERIODS ? periodEndNanos : nowNanos) + PERIOD_NANOS;
        }
        for (int hash = 0; periods > 0 && hashesHeard > 0 && hash < SENDER_BITS; hash++) {
            if (periodsLeft[hash] > 0) {
                periodsLeft[hash] = (byte) Math.max(0, periodsLeft[hash] - periods);
                hashesHeard -= periodsLeft[hash] == 0 ? 1 : 0;
            }
        }
    }

    private int averaged(int load, long nanos) {
        int latest = (int) Math.min(nanos * ONE / PERIOD_NANOS, 2 * ONE);
        return isMeasured ? (3 * load + latest) / 4 : latest;
    }
}
