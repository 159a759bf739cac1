package org.rollcall.mac.support;

import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Rates;

/**
 * The choice of rates as the core sees it. This one gives every receiver the rate that the settings name, which is all that a
 * station before 802.11n needs without rate control.
 */
public class RateChoice implements Rates {
    protected final Rate configured;

    public RateChoice(Rate configured) {
        this.configured = configured;
    }

    @Override
    public Rate dataRate(long receiver) {
        return configured;
    }

    /** Lets what has been learnt take effect. Only while no exchange is under way. */
    public void settle() {}

    /** Takes what a station can read from the settings. Returns false if there is no room for it. */
    public boolean setLimits(long station, Standard standard, int widthMhz, int streams) {
        return true;
    }

    /** Takes what a station can read from the elements of its beacon or association frame, which begin at an offset. */
    public void learn(long station, Frame frame, int elementsOffset) {}

    /** Appends the elements that say what this station can read, if they fit. They take at most {@link #descriptionBytes}. */
    public void describe(Frame frame) {}

    public int descriptionBytes() {
        return 0;
    }
}
