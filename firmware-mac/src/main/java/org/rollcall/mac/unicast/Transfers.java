package org.rollcall.mac.unicast;

import org.rollcall.mac.link.MessageUnicast;
import org.rollcall.mac.link.RetryListener;
import org.rollcall.mac.protocol.ChannelSource;
import org.rollcall.mac.protocol.Unicast;
import org.rollcall.mac.support.Platform;

/** Makes the unicasts of a timed radio, which follow DCF's rules. */
public final class Transfers implements MessageUnicast.Source {
    private final Platform platform;
    private final ChannelSource channels;
    private final RetryListener attempts;

    public Transfers(Platform platform, ChannelSource channels, RetryListener attempts) {
        this.platform = platform;
        this.channels = channels;
        this.attempts = attempts;
    }

    @Override
    public MessageUnicast newUnicast(Unicast.Listener listener) {
        return new Transfer(platform, channels, attempts, listener);
    }
}
