package org.rollcall.mac.transfer;

/** A receiver's message to the sender: its name and progress, and then the blocks that it lacks or the digest that it has. */
final class Report {
    static final int MAX_NAME_BYTES = 63;

    /** A pass serves at most the ranges that fit. The others wait for the next. */
    static final int MAX_MESSAGE_BYTES = 1024;

    int transfer;

    /** The last pass that the receiver has heard of. */
    int pass;

    final Progress progress = new Progress();
    final byte[] name = new byte[MAX_NAME_BYTES];
    int nameLength;

    private final Stage[] stages = Stage.values();
    private final Trouble[] troubles = Trouble.values();

    /** Writes all but the ranges or the digest. */
    void begin(Cursor out, byte[] message, int limit) {
        Messages.begin(out, message, limit, Messages.REPORT, transfer);
        out.writeByte(progress.stage.ordinal());
        out.writeByte(progress.trouble.ordinal());
        out.writeNumber(pass);
        out.writeNumber(progress.detail);
        out.writeNumber(progress.missingBlocks);
        out.writeNumber(progress.storedFiles);
        out.writeNumber(progress.failedFiles);
        out.writeName(name, nameLength);
    }

    /** Reads from after the type up to the ranges or the digest, and returns whether that is sound. */
    boolean read(Cursor in) {
        transfer = in.readInt();
        progress.stage = stages[(int) in.readNumber(stages.length - 1)];
        progress.trouble = troubles[(int) in.readNumber(troubles.length - 1)];
        pass = (int) in.readNumber(Integer.MAX_VALUE);
        progress.detail = in.readNumber(Offer.MAX_BYTES);
        progress.missingBlocks = in.readNumber(Offer.MAX_BYTES);
        progress.storedFiles = in.readNumber(Offer.MAX_BYTES);
        progress.failedFiles = in.readNumber(Offer.MAX_BYTES);
        nameLength = in.readName(name);
        return !in.hasFailed() && nameLength > 0;
    }
}
