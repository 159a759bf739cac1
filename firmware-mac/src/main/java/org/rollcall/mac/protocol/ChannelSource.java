package org.rollcall.mac.protocol;

/** Whoever does channel access for a radio that can time its frames. */
public interface ChannelSource {
    /** For start only. */
    Channel newChannel(ChannelUser user);
}
