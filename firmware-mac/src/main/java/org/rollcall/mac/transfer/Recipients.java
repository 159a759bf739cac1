package org.rollcall.mac.transfer;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.transfer.Recipient.Contact;

/** A sender's table of receivers. When it is full, a newcomer takes the place of one that was replaced, or is counted. */
public final class Recipients {
    /** A receiver that asks in this many passes, and gains nothing, does not hear the blocks. */
    private static final int FRUITLESS_PASSES = 3;

    private final Recipient[] rows;
    private int size;
    private long turnedAway;

    Recipients(int capacity, int reportBytes) {
        rows = new Recipient[capacity];
        for (int i = 0; i < capacity; i++) {
            rows[i] = new Recipient(reportBytes);
        }
        int unused = Contact.values().length;
    }

    public int size() {
        return size;
    }

    public Recipient get(int index) {
        return rows[index];
    }

    /** The reports of receivers for which there was no room. */
    public long turnedAway() {
        return turnedAway;
    }

    /** Whether this one decides the result: those expected do, or everybody if nobody is. */
    public boolean counts(Recipient row) {
        return row.contact != Contact.REPLACED && (row.isExpected || !hasExpected());
    }

    /** Whether somebody counts, and all who count have said that they have everything. */
    public boolean allHaveEverything() {
        boolean any = false;
        for (int i = 0; i < size; i++) {
            if (counts(rows[i]) && !rows[i].hasEverything()) {
                return false;
            }
            any |= counts(rows[i]);
        }
        return any && (turnedAway == 0 || hasExpected());
    }

    /** Those expected are entered first. */
    boolean hasExpected() {
        return size > 0 && rows[0].isExpected;
    }

    boolean expect(byte[] name) {
        if (size == rows.length) {
            return false;
        }
        rows[size].reset(name, name.length, 0);
        rows[size++].isExpected = true;
        return true;
    }

    /** The row of a report's sender, new if need be; null if there is no room. */
    @Nullable
    Recipient enter(long address, Report report, long blocks, long nowNanos) {
        Recipient free = null;
        boolean isExpected = false;
        for (int i = 0; i < size; i++) {
            Recipient row = rows[i];
            boolean isNamesake = row.isNamed(report.name, report.nameLength);
            if (isNamesake && row.address == address) {
                return row;
            }
            isExpected |= isNamesake && row.isExpected;
            free = isNamesake && row.address == Address.NONE ? row : free;
        }
        free = free != null ? free : vacancy(isExpected);
        if (free == null) {
            turnedAway++;
            return null;
        }
        free.reset(report.name, report.nameLength, blocks);
        free.address = address;
        free.isExpected = isExpected;
        free.firstHeardNanos = nowNanos;
        free.advancedNanos = nowNanos;
        return free;
    }

    /** The sender itself has stood still for so long, which is no silence of theirs. */
    void excuse(long pauseNanos, long nowNanos) {
        for (int i = 0; i < size; i++) {
            Recipient row = rows[i];
            row.firstHeardNanos = Math.min(nowNanos, row.firstHeardNanos + pauseNanos);
            row.heardNanos = Math.min(nowNanos, row.heardNanos + pauseNanos);
            row.advancedNanos = Math.min(nowNanos, row.advancedNanos + pauseNanos);
        }
    }

    /** Decides who is in touch. */
    void review(long nowNanos, long silenceNanos, long patienceNanos) {
        for (int i = 0; i < size; i++) {
            Recipient row = rows[i];
            if (row.address == Address.NONE) {
                continue;
            }
            if (nowNanos - row.heardNanos >= silenceNanos) {
                row.contact = row.contact == Contact.REPLACED || hasSuccessor(row) ? Contact.REPLACED : Contact.SILENT;
            } else if (row.fruitlessPasses > FRUITLESS_PASSES && nowNanos - row.advancedNanos >= patienceNanos) {
                row.contact = Contact.STALLED;
            } else {
                row.contact = Contact.HEARD;
            }
        }
    }

    /** Two that were heard in turn are two receivers, and neither answers for the other. */
    private boolean hasSuccessor(Recipient row) {
        for (int i = 0; i < size; i++) {
            if (rows[i].address != Address.NONE
                    && rows[i].firstHeardNanos > row.heardNanos
                    && rows[i].isNamed(row.name, row.nameLength)) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Recipient vacancy(boolean isExpected) {
        if (size < rows.length) {
            return rows[size++];
        }
        for (int i = 0; i < size; i++) {
            if (rows[i].contact == Contact.REPLACED && !rows[i].isMember && (isExpected || !rows[i].isExpected)) {
                return rows[i];
            }
        }
        return null;
    }
}
