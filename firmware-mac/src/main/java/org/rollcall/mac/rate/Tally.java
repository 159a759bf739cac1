package org.rollcall.mac.rate;

/**
 * How the recent attempts at one rate fared. An attempt is <i>heard</i> if any of its frames arrives. A collision nearly always
 * takes a whole aggregate, so what a heard one loses says most about the rate. Counts and shares are in parts of {@link #ONE}.
 */
final class Tally {
    static final int ONE = 1024;

    private int attempts;
    private int heard;

    /** The sum, over the attempts, of the share of their frames that arrived. */
    private int arrived;

    void add(int frames, int acknowledged) {
        attempts += ONE;
        heard += acknowledged == 0 ? 0 : ONE;
        arrived += ONE * acknowledged / frames;
    }

    /** Lets what is counted so far keep so many quarters of its weight. */
    void keep(int quarters) {
        attempts = attempts * quarters / 4;
        heard = heard * quarters / 4;
        arrived = arrived * quarters / 4;
    }

    /** In whole attempts. */
    int attempts() {
        return attempts / ONE;
    }

    boolean wasHeardLately() {
        return heard >= ONE / 4;
    }

    int heardShare() {
        return attempts == 0 ? 0 : ONE * heard / attempts;
    }

    /** The same, as if so many more attempts had been heard with a given share. */
    int heardShare(int priorShare, int priorAttempts) {
        return ONE * (heard + priorAttempts * priorShare) / (attempts + priorAttempts * ONE);
    }

    /** By how much this rate is heard more often than another, beyond one standard error of the difference; or 0. */
    int leadOver(Tally other) {
        int lead = heardShare() - other.heardShare();
        int variance = variance() + other.variance();
        int error = 0;
        for (int bit = ONE; bit > 0; bit >>= 1) {
            error += (error + bit) * (error + bit) <= variance ? bit : 0;
        }
        return Math.max(0, lead - error);
    }

    /** Of {@link #heardShare()}, in parts of ONE squared. Half an attempt of each kind keeps it above 0 for a few that agree. */
    private int variance() {
        int share = heardShare(ONE / 2, 1);
        return share * (ONE - share) / (attempts / ONE + 1);
    }

    /** The share of the frames that arrive, if this share of the attempts is heard. */
    int arriving(int heardShare) {
        return wasHeardLately() ? heardShare * arrived / heard : heardShare;
    }
}
