package org.rollcall.mac.transfer;

/** The blocks that one receiver lacks, kept as its report gave them: pairs of a gap and a count, in rising order. */
final class Ranges {
    static final long NONE = Long.MAX_VALUE;

    private final byte[] pairs;
    private final Cursor rest = new Cursor();
    private long limit;
    private long from;
    private long to;

    Ranges(int capacityBytes) {
        pairs = new byte[capacityBytes];
    }

    /** Writes as many of a store's missing ranges below {@code limit} as there is room for. */
    static void write(Cursor out, FileStore store, long limit) {
        long end = 0;
        while (end < limit) {
            long first = store.nextMissing(end);
            if (first >= limit) {
                return;
            }
            long after = Math.max(first + 1, Math.min(store.nextHeld(first), limit));
            if (Cursor.bytesOf(first - end) + Cursor.bytesOf(after - first) > out.remaining()) {
                return;
            }
            out.writeNumber(first - end);
            out.writeNumber(after - first);
            end = after;
        }
    }

    /** Takes the rest of a report. Blocks from {@code limit} on are ignored. */
    void read(Cursor in, long limit) {
        int length = Math.min(in.remaining(), pairs.length);
        in.read(pairs, length);
        rest.over(pairs, 0, length);
        this.limit = limit;
        from = 0;
        to = 0;
    }

    void clear() {
        rest.over(pairs, 0, 0);
        from = to;
    }

    /** Drops the blocks before this one, and returns the first that is left, or {@link #NONE}. */
    long firstFrom(long block) {
        from = Math.max(from, block);
        while (from >= to && rest.remaining() > 0) {
            long first = to + rest.readNumber(limit - to);
            long count = rest.readNumber(limit - first);
            if (rest.hasFailed()) {
                clear();
            } else {
                from = Math.max(first, block);
                to = first + count;
            }
        }
        return from < to ? from : NONE;
    }
}
