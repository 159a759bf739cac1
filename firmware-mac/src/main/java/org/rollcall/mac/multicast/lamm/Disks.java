package org.rollcall.mac.multicast.lamm;

import org.rollcall.mac.protocol.Message;

/**
 * Disks of one radius, and an exact test in integers of whether some cover another.
 *
 * <p>All hold one point, the sender, so a disk is covered if its rim is. A point of the rim is left bare just if no other
 * centre is as near to it as the disk's own, so if the disk's Voronoi cell reaches beyond the rim.
 */
final class Disks {
    /** On a grid with a diameter below this, no product here passes 63 bits before the last. */
    private static final int GRID_DIAMETER = 1 << 15;

    /** The rounding of two positions and of the range. */
    private static final int SLACK_CENTIMETRES = 2;

    private final int[] xs;
    private final int[] ys;
    private final long rangeCentimetres;
    private final int shift;
    private final long radius;

    Disks(int capacity, int rangeCentimetres) {
        xs = new int[capacity];
        ys = new int[capacity];
        this.rangeCentimetres = rangeCentimetres;
        long diameter = 2L * rangeCentimetres + 4 * SLACK_CENTIMETRES;
        int bits = 0;
        while ((diameter >> bits) >= GRID_DIAMETER - 2) {
            bits++;
        }
        shift = bits;
        radius = rangeCentimetres >> shift;
    }

    /** Whether a disk at this offset from the sender is known, and holds the sender. */
    boolean holdsSender(long x, long y) {
        long reach = rangeCentimetres + SLACK_CENTIMETRES;
        return rangeCentimetres > 0
                && x != Message.NOWHERE
                && Math.abs(x) <= reach
                && Math.abs(y) <= reach
                && x * x + y * y <= reach * reach;
    }

    /** Places a disk that holds the sender, and returns whether that moved it. */
    boolean place(int disk, long x, long y) {
        boolean moved = xs[disk] != x >> shift || ys[disk] != y >> shift;
        xs[disk] = (int) (x >> shift);
        ys[disk] = (int) (y >> shift);
        return moved;
    }

    boolean coincide(int one, int other) {
        return xs[one] == xs[other] && ys[one] == ys[other];
    }

    /** Whether the paper's angle test would see the other disk at all. */
    boolean areWithinRadius(int one, int other) {
        long dx = (long) xs[other] - xs[one];
        long dy = (long) ys[other] - ys[one];
        return dx * dx + dy * dy <= radius * radius;
    }

    /** Whether the first {@code count} of these other disks cover one. */
    boolean cover(int[] others, int count, int disk) {
        for (int i = 0; i < count; i++) {
            if (coincide(disk, others[i])) {
                return true;
            }
        }
        for (int i = 0; i < count; i++) {
            if (edgeLeavesDisk(disk, others[i], others, count)) {
                return false;
            }
        }
        return count > 0;
    }

    /** The cell's edge towards one rival lies on the line d/2 + t d⊥/2. Each other rival bounds t by a fraction. */
    private boolean edgeLeavesDisk(int disk, int rival, int[] others, int count) {
        long dx = (long) xs[rival] - xs[disk];
        long dy = (long) ys[rival] - ys[disk];
        long low = -1;
        long lowDivisor = 0;
        long high = 1;
        long highDivisor = 0;
        for (int i = 0; i < count; i++) {
            long ex = (long) xs[others[i]] - xs[disk];
            long ey = (long) ys[others[i]] - ys[disk];
            long bound = ex * (ex - dx) + ey * (ey - dy);
            long cross = dx * ey - dy * ex;
            if (cross > 0 && bound * highDivisor < high * cross) {
                high = bound;
                highDivisor = cross;
            } else if (cross < 0 && -bound * lowDivisor > low * -cross) {
                low = -bound;
                lowDivisor = -cross;
            }
            if ((cross == 0 && bound < 0) || low * highDivisor > high * lowDivisor) {
                return false;
            }
        }
        long square = dx * dx + dy * dy;
        return isBeyondRim(square, low, lowDivisor) || isBeyondRim(square, high, highDivisor);
    }

    /** |d|² (1 + t²) / 4 > R², multiplied out. A divisor of 0 stands for an edge with no end. */
    private boolean isBeyondRim(long square, long dividend, long divisor) {
        long room = 4 * radius * radius - square;
        long size = Math.abs(dividend);
        return divisor == 0 || room < 0 || isGreater(square * size, size, room * divisor, divisor);
    }

    /** Whether a b > c d, for a and c of 62 bits, and b and d of 31. */
    static boolean isGreater(long a, long b, long c, long d) {
        long mask = (1L << 31) - 1;
        long lowLeft = (a & mask) * b;
        long lowRight = (c & mask) * d;
        long highLeft = (a >> 31) * b + (lowLeft >> 31);
        long highRight = (c >> 31) * d + (lowRight >> 31);
        return highLeft != highRight ? highLeft > highRight : (lowLeft & mask) > (lowRight & mask);
    }
}
