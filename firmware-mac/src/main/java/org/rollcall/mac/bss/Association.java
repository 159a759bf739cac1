package org.rollcall.mac.bss;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.neighbor.Neighbor;

/** What an access point knows of one station. */
final class Association {
    static final int NOTHING = -1;

    long address = Address.NONE;
    boolean isAuthenticated;

    /** Its association ID, from when its request is granted; otherwise 0. */
    int id;

    /** Whether the response that grants it has arrived, so that its messages may follow. */
    boolean isAssociated;

    /** Whether the configuration names it, and so also its groups. */
    boolean isExpected;

    /** Whether it is another access point, or associated with one. */
    boolean isElsewhere;

    /** Its entry among the neighbours, while it has an ID or is expected. */
    @Nullable
    Neighbor neighbor;

    long heardNanos;

    /** The kind of frame that it is owed, and that frame's status or reason. */
    int owedKind = NOTHING;

    int owedCode;

    boolean isAbsent() {
        return isExpected && !isAssociated && !isElsewhere;
    }

    void owe(int kind, int code) {
        owedKind = kind;
        owedCode = code;
    }
}
