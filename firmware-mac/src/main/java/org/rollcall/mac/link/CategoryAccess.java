package org.rollcall.mac.link;

import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;

/** EDCA, for a machine that always contends in one access category. */
public interface CategoryAccess {
    /** For start only. */
    Channel newChannel(int category, ChannelUser user, AccessListener listener);

    RetryListener attempts(int category);

    /** How long one access may hold the medium. With 0 it is for one exchange. */
    int txopLimitNanos(int category);
}
