package org.rollcall.mac.host;

import org.rollcall.mac.frame.Category;

/** How one message is to be sent. The station copies what it needs, so one object can serve many calls. */
public final class SendOptions {
    /** Whether a group message uses the station's protocol or goes out plain. Unicast is always acknowledged. */
    public boolean reliable = true;

    /** The age at which the message is given up. 0 stands for the station's setting. */
    public long lifetimeNanos;

    /** One of {@link Category}. A station before 802.11n, or on a packet radio, takes every message as best effort. */
    public int category = Category.BEST_EFFORT;

    /** Attempts or rounds. 0 stands for the station's settings. */
    public int retryLimit;

    /** The number of confirmed members after which no more rounds are needed. 0 stands for all. */
    public int quorum;

    /** Stations that must be in a group message's outcome, even if this station does not know them as members. */
    public long[] expected = new long[0];

    /** How many of {@link #expected} count. */
    public int expectedCount;

    /** Whether the expected stations are the only members to serve. */
    public boolean onlyExpected;
}
