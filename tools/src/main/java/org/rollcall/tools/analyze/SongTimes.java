package org.rollcall.tools.analyze;

/**
 * The slots that a message takes, in section 3.2 of Song et al. A control frame takes one.
 *
 * @param success the chance that one member gets one data frame
 */
public record SongTimes(double success, double contentionSlots, double dataSlots) {
    public static final SongTimes PUBLISHED = new SongTimes(0.9, 50, 5);

    /**
     * Equation 14, summed over rounds: each has a contention and the data, and four control frames for each member
     * that is still open.
     */
    public double bmmm(int members) {
        return Repeats.untilAllHaveOne(members, success) * (contentionSlots + dataSlots) + 4 * members / success;
    }

    /** Equation 4: at its turn, a member lacks each of the last n messages with the chance of one loss. */
    public double bmw(int members) {
        return turn(members * (1 - success));
    }

    /** Equation 4 with 10 and 11: a member also overhears the repeats for those before it. */
    public double bmwOverhearing(int members) {
        double copies = 1;
        double gaps = 0;
        for (int age = 0; age < members; age++) {
            double lacks = StrictMath.pow(1 - success, copies);
            gaps += lacks;
            copies += lacks / success;
        }
        return turn(gaps);
    }

    private double turn(double gaps) {
        double exchangeSlots = dataSlots + 3;
        return contentionSlots + exchangeSlots + gaps * exchangeSlots / success;
    }
}
