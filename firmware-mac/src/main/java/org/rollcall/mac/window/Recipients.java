package org.rollcall.mac.window;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.protocol.AddressIndex;

/** The members that a sender has sent to. It belongs to no one window. */
final class Recipients {
    private final AddressIndex addresses;
    private final Recipient[] rows;
    private @Nullable Column lastColumn;

    /** The rolls that share these rows are linked from here. */
    @Nullable
    Roll lastRoll;

    Recipients(int capacity) {
        addresses = new AddressIndex(capacity);
        rows = new Recipient[capacity];
        for (int index = 0; index < capacity; index++) {
            rows[index] = new Recipient(index);
        }
    }

    int capacity() {
        return rows.length;
    }

    int size() {
        return addresses.size();
    }

    Recipient get(int index) {
        return rows[index];
    }

    @Nullable
    Recipient find(long address) {
        int index = addresses.find(address);
        return index == AddressIndex.ABSENT ? null : rows[index];
    }

    Column newColumn() {
        lastColumn = new Column(rows.length, lastColumn);
        return lastColumn;
    }

    /** Gives a row to an address that has none: the first unused one, or one that is taken. */
    Recipient put(int index, long address) {
        if (index == size()) {
            addresses.findOrAdd(address);
        } else {
            addresses.replace(index, address);
        }
        rows[index].reset(address);
        for (Column column = lastColumn; column != null; column = column.previous) {
            column.set(rows[index], 0);
        }
        return rows[index];
    }
}
