package org.rollcall.mac.transfer;

/** How a transfer stands at one receiver. */
public final class Progress {
    public Stage stage = Stage.PREPARING;

    /** The first thing that went wrong. The other files of a list still go on. */
    public Trouble trouble = Trouble.NONE;

    /**
     * The entry of the list that the trouble is about, counted from 1, or 0 for the whole transfer. With {@link
     * Trouble#BLOCKS_TOO_LONG} it is the longest message that the receiver takes.
     */
    public long detail;

    public long missingBlocks;

    /** Entries of the list, or the one file. */
    public long storedFiles;

    public long failedFiles;

    public void copyFrom(Progress other) {
        stage = other.stage;
        trouble = other.trouble;
        detail = other.detail;
        missingBlocks = other.missingBlocks;
        storedFiles = other.storedFiles;
        failedFiles = other.failedFiles;
    }

    void reset(Stage newStage, long blocks) {
        stage = newStage;
        trouble = Trouble.NONE;
        detail = 0;
        missingBlocks = blocks;
        storedFiles = 0;
        failedFiles = 0;
    }

    /** Ends the whole transfer. */
    public void fail(Trouble why) {
        stage = Stage.FAILED;
        trouble = why;
        detail = 0;
    }
}
