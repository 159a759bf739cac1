package org.rollcall.mac.link;

import org.rollcall.mac.protocol.ChannelSource;

/** A way to the air on a timed radio: its channels wait in one line, behind one backoff. */
public interface ContendingLink extends Link, ChannelSource {
    /** Where the fate of each unicast attempt goes. */
    RetryListener attempts();
}
