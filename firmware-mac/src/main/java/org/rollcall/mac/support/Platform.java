package org.rollcall.mac.support;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.StationConfig;

/** What every part of a station shares, on either kind of radio: the clock, the settings, the timers and the counters. */
public class Platform {
    public final StationConfig config;
    public final Clock clock;
    public final Phy phy;

    /** The longest frame that the radio carries, without its FCS. */
    public final int largestFrameBytes;

    public final Rate controlRate;

    /** The airtime of a CTS or an ACK at the control rate. */
    public final int replyAirtimeNanos;

    /** The DS flag of its data: none between peers, From DS at an access point, and To DS at one of its stations. */
    public final int dsFlag;

    /** See {@link org.rollcall.mac.protocol.StationInfo#sourceBytes}. */
    public final int sourceBytes;

    /** The most messages that it holds, those that it relays included. Only the wiring raises it, before the core is made. */
    public int maxMessages;

    /** At an access point of 802.11n or later: the category of the message that is being handed up, to relay it in. */
    public int deliveredCategory;

    /** At a station of an access point, it is that of the one that it joined last. */
    public long bssid;

    public final Timers timers = new Timers();
    public final Counters counters = new Counters();

    /** The one place that chooses a rate for data. Only the wiring replaces it, before any machine is made. */
    public RateChoice rates;

    private final Entropy entropy;

    public Platform(StationConfig config, Phy phy, int largestFrameBytes, Clock clock, Entropy entropy) {
        this.config = config;
        this.clock = clock;
        this.entropy = entropy;
        this.phy = phy;
        boolean relays = config.role == StationConfig.ACCESS_POINT;
        dsFlag = relays ? Frame.FROM_DS : config.role == StationConfig.CLIENT ? Frame.TO_DS : 0;
        sourceBytes = dsFlag == 0 ? 0 : Address.BYTES;
        maxMessages = config.queueCapacity + (relays ? config.relayCapacity : 0);
        bssid = relays ? config.address : config.bssid;
        this.largestFrameBytes = largestFrameBytes;
        rates = new RateChoice(config.dataRate(phy));
        controlRate = config.controlRateKbps == 0 ? phy.lowestRate() : phy.rateOfKbps(config.controlRateKbps);
        replyAirtimeNanos = controlRate.airtimeNanos(Frames.SHORT_CONTROL_AIR_BYTES);
    }

    public Rate dataRate(long receiver) {
        return rates.dataRate(receiver);
    }

    public int randomBits() {
        return entropy.randomBits();
    }

    /** A draw from 0 to {@code bound - 1}, by scaling: exact for a power of two, and otherwise off by under 2^-32. */
    public int random(int bound) {
        return (int) (((entropy.randomBits() & 0xFFFF_FFFFL) * bound) >>> 32);
    }
}
