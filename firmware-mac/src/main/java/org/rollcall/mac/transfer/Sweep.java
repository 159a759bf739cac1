package org.rollcall.mac.transfer;

/**
 * Chooses the blocks of one pass: in rising order, each that somebody wants, once. A latecomer joins where the sweep is,
 * and so holds nobody up. Only a list goes out of turn, since without it a latecomer could use nothing.
 */
final class Sweep {
    private final Recipients recipients;
    private final Offer offer;
    private long position;

    /** A transfer that opens with its list has a pass for that alone, so that all begin the body together. */
    private boolean isListOnly;

    Sweep(Recipients recipients, Offer offer) {
        this.recipients = recipients;
        this.offer = offer;
    }

    void rewind() {
        position = 0;
        isListOnly = false;
    }

    /** The next block to send, or {@link Ranges#NONE}. */
    long next() {
        long next = Ranges.NONE;
        for (int i = 0; i < recipients.size(); i++) {
            Recipient row = recipients.get(i);
            if (row.isAtWork() && (row.wantedStage == Stage.LISTING || !isListOnly)) {
                next = Math.min(next, row.wanted.firstFrom(row.wantedStage == Stage.LISTING ? 0 : position));
            }
        }
        return next;
    }

    void onSent(long block) {
        if (!offer.isList || block >= offer.headBlocks()) {
            position = block + 1;
            return;
        }
        isListOnly |= offer.pass == 0 && position == 0;
        for (int i = 0; i < recipients.size(); i++) {
            recipients.get(i).wanted.firstFrom(block + 1);
        }
    }
}
