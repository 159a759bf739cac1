package org.rollcall.mac.transfer;

import org.rollcall.mac.frame.Address;

/** What a sender knows of one receiver, in one life of it. */
public final class Recipient {
    /** Whether the sender is in touch with it. */
    public enum Contact {
        /** It is expected, and has not answered. */
        ABSENT,
        HEARD,
        /** Its reports have stopped. */
        SILENT,
        /** It reports, but the blocks that are sent to it do not arrive. */
        STALLED,
        /** It fell silent, and another of its name has come since. That one stands for it. */
        REPLACED
    }

    static final int NO_PASS = -1;

    long address = Address.NONE;
    final byte[] name = new byte[Report.MAX_NAME_BYTES];
    int nameLength;
    boolean isExpected;
    Contact contact = Contact.ABSENT;
    final Progress progress = new Progress();

    /** What is still to be sent for it in this pass. */
    final Ranges wanted;

    /** Whether the station lists it in the group of blocks. */
    boolean isMember;

    /** The pass that its last report named, and that in which it last asked for blocks, and at which stage. */
    int answeredPass = NO_PASS;

    int wantedPass = NO_PASS;
    Stage wantedStage = Stage.PREPARING;

    /** The passes in which it has asked for blocks since it last gained one. */
    int fruitlessPasses;

    long firstHeardNanos;
    long heardNanos;
    long advancedNanos;

    Recipient(int reportBytes) {
        wanted = new Ranges(reportBytes);
    }

    /** Its station's address, or {@link Address#NONE} while it is absent. */
    public long address() {
        return address;
    }

    /** The first {@link #nameLength} bytes count. They come from the network, and may be anything. */
    public byte[] name() {
        return name;
    }

    public int nameLength() {
        return nameLength;
    }

    public boolean isExpected() {
        return isExpected;
    }

    public Contact contact() {
        return contact;
    }

    /** As it last reported. */
    public Progress progress() {
        return progress;
    }

    public boolean hasEverything() {
        return progress.stage == Stage.STORED;
    }

    boolean isNamed(byte[] other, int length) {
        return length == nameLength && Messages.same(name, other, length);
    }

    /** Whether it is in touch, and has not finished. */
    boolean isAtWork() {
        return contact == Contact.HEARD && !progress.stage.isFinal() && progress.stage != Stage.BUSY;
    }

    void reset(byte[] newName, int length, long blocks) {
        System.arraycopy(newName, 0, name, 0, length);
        nameLength = length;
        address = Address.NONE;
        isExpected = false;
        contact = Contact.ABSENT;
        progress.reset(Stage.PREPARING, blocks);
        wanted.clear();
        answeredPass = NO_PASS;
        wantedPass = NO_PASS;
        fruitlessPasses = 0;
    }
}
