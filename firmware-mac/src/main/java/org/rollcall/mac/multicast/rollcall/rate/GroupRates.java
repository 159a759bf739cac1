package org.rollcall.mac.multicast.rollcall.rate;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Flight;
import org.rollcall.mac.multicast.rollcall.repair.Status;
import org.rollcall.mac.protocol.Aggregate;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Recipient;

/** The rates at which a sender reaches its groups. These are the station's fixed ones; see {@link AdaptiveRates}. */
public class GroupRates {
    final Mac mac;

    public GroupRates(Mac mac) {
        this.mac = mac;
    }

    /** The time that one more frame with such a body takes in a burst. */
    public final int frameNanos(Rate rate, int bodyBytes) {
        return mac.aggregateBytes(rate) > 0
                ? Aggregate.subframeNanos(rate, Frames.headerBytes() + Frames.QOS_BYTES + bodyBytes)
                : rate.airtimeNanos(bodyBytes + Frames.DATA_OVERHEAD_BYTES);
    }

    /** What parts two frames of a burst. */
    public final int gapNanos(Rate rate) {
        return mac.aggregateBytes(rate) > 0 ? 0 : mac.phy().sifsNanos();
    }

    public Rate of(long destination) {
        return mac.dataRate(destination);
    }

    /** The rate for a window's next frames. Members may have come or gone, so ask before each burst. */
    public Rate of(Flight flight) {
        return of(flight.outflow().destination());
    }

    /** The rate at which a call first lists a member. Its answer comes at the same rate. */
    public Rate callRate(long destination) {
        return mac.controlRate();
    }

    /** The rate that is to be tried before a call, or null. */
    public @Nullable Rate trialBefore(Call call) {
        return null;
    }

    /** The length of a trial's frames, which is that of the group's messages. */
    public int trialBytes(Call call) {
        return 0;
    }

    /** The trial is going out, as so many frames. Returns how many a member must hear: half of what the worst gets now. */
    public int onTrial(Call call, int frames) {
        return frames;
    }

    public void onAnswer(Recipient member, Status status) {}

    /** The member has not answered a call at the control rate. */
    public void onSilence(Recipient member) {}

    /** The member says that it heard enough of the trial before this call. */
    public void onPassed(Recipient member, Call call) {}

    /** Takes in the answers to a window's first call. Returns whether the group's rate has changed. */
    public boolean onFirstRound(Flight flight, Call call, boolean isContended) {
        return false;
    }

    /** The deliveries that were asked of members for which the rate was too fast, and was kept so. */
    public long leftBehind() {
        return 0;
    }
}
