package org.rollcall.mac.protocol;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frames;

/** The rates at which the station sends, and how long its frames then take. */
public interface Airtimes {
    Phy phy();

    /** The rate for data frames to a station or a group. */
    default Rate dataRate(long receiver) {
        return phy().rateOfKbps(dataRateKbps());
    }

    /** The choice of rates, for a sender that has feedback to give it. */
    default Rates rates() {
        throw new UnsupportedOperationException("only a station chooses rates");
    }

    /** The rate for control and management frames, which every neighbour can read. */
    default Rate controlRate() {
        return phy().rateOfKbps(controlRateKbps());
    }

    /** About how long a frame of this length, without its FCS, takes the link from others. That includes its wait for the channel. */
    default int sendingNanos(int frameBytes, Rate rate) {
        return phy().meanAccessNanos() + rate.airtimeNanos(frameBytes + Phy.FCS_BYTES);
    }

    /** The longest aggregate that the station may send at a rate; 0 if it sends none. */
    default int aggregateBytes(Rate rate) {
        return 0;
    }

    /**
     * The TXOP limit of the category in which the protocol's channels now contend: the most urgent among the station's group
     * messages. It is 0 if the standard allows one exchange for each access. It never changes while the channel is held.
     */
    default int txopLimitNanos() {
        return 0;
    }

    /** Of a CTS or an ACK at the control rate. */
    int replyAirtimeNanos();

    /** Of a message's data frame, at the rate for its destination. */
    default int dataAirtimeNanos(Message message) {
        return dataAirtimeNanos(message.destination(), message.length());
    }

    /** Of a data frame with a body this long, at the rate for its receiver. */
    default int dataAirtimeNanos(long receiver, int length) {
        return dataRate(receiver).airtimeNanos(length + Frames.DATA_OVERHEAD_BYTES);
    }

    /** The same at the rate for broadcast, for a plan that is made before any receiver is known. */
    int dataAirtimeNanos(int length);

    /** The {@link Rate#code} of the data rate for broadcast, which before 802.11n is its speed. */
    int dataRateKbps();

    int controlRateKbps();
}
