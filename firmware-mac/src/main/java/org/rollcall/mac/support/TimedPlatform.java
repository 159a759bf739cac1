package org.rollcall.mac.support;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.mac.host.StationConfig;

/** The platform of a station whose radio sends at exact times. */
public final class TimedPlatform extends Platform {
    public final Radio radio;
    public final int leadNanos;

    public TimedPlatform(StationConfig config, Radio radio, Clock clock, Entropy entropy) {
        super(config, radio.phy(), Phy.MAX_FRAME_BYTES - Phy.FCS_BYTES, clock, entropy);
        this.radio = radio;
        leadNanos = radio.leadNanos();
    }
}
