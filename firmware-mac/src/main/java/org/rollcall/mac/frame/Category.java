package org.rollcall.mac.frame;

/** EDCA's four access categories, by the standard's index, and the traffic identifiers (TIDs) that stand for them in frames. */
public final class Category {
    public static final int BEST_EFFORT = 0;
    public static final int BACKGROUND = 1;
    public static final int VIDEO = 2;
    public static final int VOICE = 3;
    public static final int COUNT = 4;

    private Category() {}

    /** The category at a place from 0, the least urgent, to 3. */
    public static int ofRank(int rank) {
        return rank < VIDEO ? 1 - rank : rank;
    }

    /** From 0 for background to 3 for voice. */
    public static int rank(int category) {
        return ofRank(category);
    }

    /** The usual one of a category's two TIDs. */
    public static int tid(int category) {
        return category < VIDEO ? category : category + 3;
    }

    /** The other one. */
    public static int secondTid(int category) {
        return category == VOICE ? 7 : category == VIDEO ? 4 : 3 - category;
    }

    /** By 802.1D's table of user priorities. */
    public static int ofTid(int tid) {
        int priority = tid & 7;
        if (priority >= 4) {
            return priority >> 1;
        }
        return priority == 1 || priority == 2 ? BACKGROUND : BEST_EFFORT;
    }

    /** A frame with no QoS control is best effort. */
    public static int of(Frame frame) {
        return QosControl.isIn(frame) ? ofTid(QosControl.tid(frame)) : BEST_EFFORT;
    }
}
