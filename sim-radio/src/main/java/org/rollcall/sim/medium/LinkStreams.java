package org.rollcall.sim.medium;

import io.netty.util.collection.IntObjectHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RandomStream;
import org.rollcall.sim.physics.Space;

/** A random stream for each link, named after its purpose and its two stations, and room for one number beside it. */
final class LinkStreams {
    /** A sender that moves starts new streams once it has met this many listeners, and four times as many as it reaches. */
    static final int MOST_REMEMBERED = 1024;

    /** The links of one sender. */
    private static final class Row {
        long[] states = {};
        long[] notes = {};

        /** By listener, if stations move. */
        @Nullable
        IntObjectHashMap<Integer> cells;

        final long seed;

        Row(long seed) {
            this.seed = seed;
        }
    }

    private final Space space;
    private final long root;

    /** For each sender, made when it first needs one. */
    private final @Nullable Row[] rows;

    LinkStreams(Space space, long seed, String purpose) {
        this.space = space;
        root = RandomStream.derive(seed, purpose);
        rows = new Row[space.size()];
    }

    /** Uniform in [0, 1), for the link at this place in a signal's reach. */
    double next(Transmission signal, int link) {
        Row row = rowOf(signal);
        int cell = cellOf(row, signal, link);
        if (row.states[cell] == 0) {
            row.states[cell] = RandomStream.derive(row.seed, seedOf(signal.reach.listener(link)));
        }
        return RandomStream.nextDouble(row.states, cell);
    }

    /** 0 until it is set. */
    long note(Transmission signal, int link) {
        Row row = rowOf(signal);
        int cell = cellOf(row, signal, link);
        return cell < row.notes.length ? row.notes[cell] : 0;
    }

    void setNote(Transmission signal, int link, long note) {
        Row row = rowOf(signal);
        int cell = cellOf(row, signal, link);
        if (cell >= row.notes.length) {
            row.notes = Arrays.copyOf(row.notes, row.states.length);
        }
        row.notes[cell] = note;
    }

    /** The links that it has room for. */
    long capacity() {
        return Arrays.stream(rows)
                .mapToLong(row -> row == null ? 0 : row.states.length)
                .sum();
    }

    private long seedOf(int station) {
        return RandomStream.derive(root, space.name(station));
    }

    private Row rowOf(Transmission signal) {
        Row row = rows[signal.sender];
        if (row == null) {
            row = new Row(seedOf(signal.sender));
            rows[signal.sender] = row;
        } else if (row.cells != null && row.cells.size() > Math.max(MOST_REMEMBERED, 4 * signal.reach.size())) {
            row = new Row(RandomStream.derive(row.seed, "anew"));
            rows[signal.sender] = row;
        }
        return row;
    }

    /** A number for the link that stays the same as stations move. The row is made long enough for it. */
    private int cellOf(Row row, Transmission signal, int link) {
        int cell = space.isMoving() ? numberOf(row, signal.reach.listener(link)) : signal.reach.slot(link);
        if (cell >= row.states.length) {
            row.states = Arrays.copyOf(row.states, Math.max(cell + 1 + cell / 2, signal.reach.size()));
        }
        return cell;
    }

    private static int numberOf(Row row, int listener) {
        if (row.cells == null) {
            row.cells = new IntObjectHashMap<>();
        }
        Integer cell = row.cells.get(listener);
        if (cell == null) {
            cell = row.cells.size();
            row.cells.put(listener, cell);
        }
        return cell;
    }
}
