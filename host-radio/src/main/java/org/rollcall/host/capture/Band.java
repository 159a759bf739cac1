package org.rollcall.host.capture;

import java.util.List;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Tone;

/**
 * Where in a divided band a record belongs. Radiotap has no field for this, so it rides in a vendor namespace.
 *
 * @param tone for the start or end of a tone, which {@link Tone}; otherwise {@link #NONE}
 * @param toneSender the address of the station that sends the tone, which nobody on the air can know
 * @param subchannel for a frame on a subchannel, which; otherwise {@link #NONE}
 * @param subchannels this and the rest are as in {@link Phy#divided}
 */
public record Band(
        int tone,
        boolean toneOn,
        long toneSender,
        int subchannel,
        int subchannels,
        boolean fullRate,
        int rateCostPermille) {
    public static final int NONE = -1;
    /** A frame on a channel that is not divided. */
    public static final Band WHOLE = new Band(NONE, false, 0, NONE, 0, false, 0);
    /** By {@link Tone}. */
    public static final List<String> TONE_NAMES = List.of("busy", "feedback", "pulse");

    public static Band ofFrame(Phy phy, int subchannel) {
        return new Band(
                NONE, false, 0, subchannel, phy.subchannels(), phy.fullRateSubchannels(), phy.rateCostPermille());
    }

    public static Band ofTone(int tone, boolean on, long sender) {
        return new Band(tone, on, sender, NONE, 0, false, 0);
    }

    public boolean isTone() {
        return tone != NONE;
    }

    public boolean isValid() {
        return tone < Tone.COUNT
                && subchannel < subchannels
                && subchannels <= Phy.MAX_SUBCHANNELS
                && rateCostPermille <= Phy.MAX_RATE_COST_PERMILLE;
    }
}
