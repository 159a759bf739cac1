package org.rollcall.tools.analyze;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Random;

/** The counts of contention phases in section 6 of Sun, Huang, Arora and Lai (2002). */
public final class SunContentions {
    private static final int INTEGRATION_STEPS = 20_000;
    private static final int COVER_PLACEMENTS = 1000;
    private static final int COVER_DIRECTIONS = 720;

    /** Of a member's disk, in ranges from the sender. */
    private record Centre(double distance, double x, double y) {}

    private SunContentions() {}

    /** Figure 5. The paper's recurrence f(n) has the same solution as the largest of n geometric counts. */
    public static double rounds(int members, double success) {
        return Repeats.untilAllHaveOne(members, success);
    }

    /**
     * Table 1, where CTS frames come in turn and one is enough.
     *
     * @param asked all members for BMMM, the cover for LAMM, and one for BMW
     * @param silence the paper's q: the chance that one CTS is missing
     */
    public static double beforeData(double asked, double silence) {
        return 1 / (1 - StrictMath.pow(silence, asked));
    }

    /**
     * Table 1 for BSMA, where all answer at once. The paper cites its capture formula and does not give it, so this
     * assumes members uniform in a disk, Rayleigh fading, and a power that falls as the fourth power of distance.
     */
    public static double beforeDataWithCapture(int members, double silence, double captureDecibels) {
        double rootRatio = StrictMath.pow(10, captureDecibels / 20);
        double captured = 0;
        for (int step = 0; step < INTEGRATION_STEPS; step++) {
            // The square of a member's distance is uniform. Squaring again puts the steps near the sender, where
            // the winner of a large group is.
            double at = (step + 0.5) / INTEGRATION_STEPS;
            double reach = rootRatio * at * at;
            double beatsOne = 1 - reach * StrictMath.atan(1 / reach);
            captured += StrictMath.pow(silence + (1 - silence) * beatsOne, members - 1) * 2 * at / INTEGRATION_STEPS;
        }
        return 1 / (members * (1 - silence) * captured);
    }

    /**
     * The mean size of the minimum cover for members uniform in the sender's range, over fixed random placements.
     * Every member's disk holds the sender, so a disk is needed if it reaches furthest in some direction from there.
     */
    public static double coverSize(int members) {
        Random random = new Random(members);
        Centre[] centres = new Centre[members];
        long total = 0;
        for (int placement = 0; placement < COVER_PLACEMENTS; placement++) {
            for (int member = 0; member < members; member++) {
                double distance = Math.sqrt(random.nextDouble());
                double angle = 2 * Math.PI * random.nextDouble();
                centres[member] =
                        new Centre(distance, distance * StrictMath.cos(angle), distance * StrictMath.sin(angle));
            }
            Arrays.sort(centres, Comparator.comparingDouble(Centre::distance).reversed());
            total += disksOnRim(centres);
        }
        return (double) total / COVER_PLACEMENTS;
    }

    /** The farthest centres come first. No disk reaches more than a radius beyond its centre, so the inner ones need no look. */
    private static int disksOnRim(Centre[] centres) {
        double turnCos = StrictMath.cos(2 * Math.PI / COVER_DIRECTIONS);
        double turnSin = StrictMath.sin(2 * Math.PI / COVER_DIRECTIONS);
        BitSet onRim = new BitSet();
        double cos = 1;
        double sin = 0;
        for (int direction = 0; direction < COVER_DIRECTIONS; direction++) {
            int furthest = 0;
            double furthestReach = -1;
            for (int member = 0; member < centres.length && centres[member].distance + 1 > furthestReach; member++) {
                Centre centre = centres[member];
                double across = centre.y * cos - centre.x * sin;
                double reach = centre.x * cos + centre.y * sin + Math.sqrt(1 - across * across);
                if (reach > furthestReach) {
                    furthest = member;
                    furthestReach = reach;
                }
            }
            onRim.set(furthest);
            double nextCos = cos * turnCos - sin * turnSin;
            sin = sin * turnCos + cos * turnSin;
            cos = nextCos;
        }
        return onRim.cardinality();
    }
}
